import type { Execution, Report } from '../reports';
import { chargesIn, hasCharges } from './charges';
import { executionIdOf, isCapture, kindOf, reportIn, symbolOf } from './execution-report';
import { BadMessage, type Message } from './message';
import type { Claim, Ownership } from './ownership';
import { keyOf, listed, type Status, type Trade } from './trade';

const [REPLACED, REJECTED, CALCULATED] = ['5', '8', 'B'];

const partiesOf = (message: Message): Pick<Status, 'sender' | 'target'> => ({
  sender: message.optional('SenderCompID') ?? '',
  target: message.optional('TargetCompID') ?? '',
});

/** The execution that a DontKnowTrade (Q) refuses, by its sender and id. The refusal travels the other way. */
export function refusedBy(message: Message): string | undefined {
  const isRefusal = message.required('MsgType') === 'Q';
  return isRefusal ? keyOf(partiesOf(message).target, message.required('ExecID')) : undefined;
}

/** What the messages of a log, read in turn, say of the rebalance's orders. */
export class SessionLog {
  readonly trades: Trade[] = [];
  /** The trades, and the other reports of an order's state. */
  readonly statuses: Status[] = [];
  /** A cancel for each DontKnowTrade. */
  readonly refusals: (Report & { readonly row: number })[] = [];
  /** Trades in other orders than the rebalance's. */
  readonly foreign: (Report & { readonly row: number })[] = [];
  /** How many messages neither report nor refuse a trade. */
  skipped = 0;

  private readonly foreignIds = new Set<string>();
  private readonly captured = new Map<string, string>();
  /** By sender, tag and order id. A broker may give a replaced order a new OrderID, and its CumQty runs on. */
  private readonly brokerOrders = new Map<string, string>();
  private readonly rejected: string[] = [];
  private readonly otherDates: string[] = [];
  private readonly chargeDoubts: string[] = [];
  /** The orders whose charges came as a total. */
  private readonly calculated: string[] = [];
  private firstAccount?: string;

  /** `disowned` has every execution that a DontKnowTrade in the log refuses. */
  constructor(
    private readonly ownership: Ownership,
    private readonly disowned: ReadonlySet<string>,
  ) {}

  read(whole: Message, row: number): void {
    const type = whole.required('MsgType');
    if (type === 'Q') return this.readRefusal(whole, row);
    if (type !== '8' && type !== 'AE') return void this.skipped++;

    const message = type === 'AE' ? this.ownership.sideOf(whole) : whole;
    const [kind, claim] = [kindOf(message), this.ownership.claimOf(message)];
    if (!kind) return this.readStatus(message, claim, row);
    const { sender } = partiesOf(message);
    const executionId = executionIdOf(message, kind);
    const followsForeign = kind !== 'fill' && this.foreignIds.has(keyOf(sender, message.optional('ExecRefID')));
    const foreign =
      claim.foreign ?? (followsForeign && claim.orderId === undefined ? 'a change to one of these' : undefined);
    if (foreign) {
      this.foreignIds.add(keyOf(sender, executionId));
      return void this.foreign.push({ row, executionId, symbol: symbolOf(message), foreign });
    }

    const isDisowned = this.disowned.has(keyOf(sender, executionId));
    try {
      if (!isDisowned || kind === 'fill') this.readTrade(message, kind, claim, row, isDisowned);
    } catch (error) {
      // What is wrong with a trade is often why the firm refused it.
      if (!isDisowned || !(error instanceof BadMessage)) throw error;
    }
  }

  get warnings(): string[] {
    const captures = this.trades.filter((trade) => trade.isCapture).length;
    const charged = new Set(this.trades.filter(({ report }) => hasCharges(report)).map(({ report }) => report.orderId));
    return [
      ...listed('Orders were rejected', this.rejected),
      ...listed(
        "Trades that are not this rebalance's were skipped",
        this.foreign.map(({ foreign }) => foreign!),
      ),
      ...listed(
        'Executions that DontKnowTrade (Q) refuses do not count',
        this.refusals.map(({ cancels }) => cancels!),
      ),
      ...listed('Fills of another date than the rebalance were booked', this.otherDates),
      ...listed('Commissions or fees were left out', this.chargeDoubts),
      ...listed(
        'Charges that only a Calculated report (150=B) gives, for a whole order, were left out',
        this.calculated.filter((orderId) => !charged.has(orderId)),
      ),
      ...(captures > 0 ? [`TradeCaptureReports (AE) were read as executions: ${captures}.`] : []),
    ];
  }

  private readRefusal(message: Message, row: number): void {
    const cancels = message.required('ExecID');
    const { target } = partiesOf(message);
    if (this.foreignIds.has(keyOf(target, cancels))) return void this.skipped++;
    const report = { executionId: `DK-${cancels}`, cancels, symbol: symbolOf(message), disowned: true };
    this.refusals.push({ ...report, row, source: target || undefined });
  }

  private readStatus(message: Message, claim: Claim, row: number): void {
    this.skipped++;
    if (claim.foreign || isCapture(message)) return;
    if (message.optional('ExecType') === REJECTED && claim.orderId) this.rejected.push(claim.orderId);
    const isCharged = message.has('Commission') || message.has('MiscFeeAmt');
    if (message.optional('ExecType') === CALCULATED && isCharged) this.calculated.push(claim.orderId ?? claim.stock);
    // With no order id, it may be about any account or day.
    if (claim.orderId) this.statuses.push(this.statusOf(message, claim, row));
  }

  private readTrade(message: Message, kind: Execution['kind'], claim: Claim, row: number, isDisowned: boolean): void {
    const status = this.statusOf(message, claim, row);
    let report: Report = {
      orderId: claim.orderId,
      source: status.sender || undefined,
      ...reportIn(message, kind, this.captured),
    };
    if (report.cancels === undefined) {
      const { charges, doubts } = chargesIn(message, report);
      report = { ...report, ...charges };
      this.chargeDoubts.push(...doubts);
    }
    const otherDate = this.ownership.check(message, kind === 'fill');
    if (claim.orderId === undefined && !isDisowned) this.checkAccount(message);
    if (otherDate) this.otherDates.push(otherDate);

    // A broker answers a DontKnowTrade with a cancel, or with a correction, which is then a fill of its own.
    const isRefused = (id?: string): boolean => this.disowned.has(keyOf(status.sender, id));
    if (isRefused(report.corrects)) report = { ...report, corrects: undefined };
    if (isDisowned || isRefused(report.cancels)) report = { ...report, disowned: true };

    const trade: Trade = {
      report,
      isCapture: isCapture(message),
      isSlice: Number(message.optional('OrderQty')) < (claim.ordered ?? 0),
      secondaryId: message.optional('SecondaryExecID'),
      ...status,
    };
    if (trade.isCapture) this.captured.set(message.optional('TradeReportID') ?? report.executionId, report.executionId);
    else this.statuses.push(trade);
    this.trades.push(trade);
  }

  private checkAccount(message: Message): void {
    const account = message.optional('Account');
    if (account === undefined || this.ownership.knowsAccounts || account === (this.firstAccount ??= account)) return;
    const remedy = "Neither fill has an order id, so give the firm's accounts in the option account";
    throw message.bad('Account', `is ${account}, and an earlier fill's is ${this.firstAccount}. ${remedy}`);
  }

  private statusOf(message: Message, { stock }: Claim, row: number): Status {
    const parties = partiesOf(message);
    const clientId = message.optional('ClOrdID');
    const earlierId = message.optional('ExecType') === REPLACED ? message.optional('OrigClOrdID') : undefined;
    const given = message.optional('OrderID') ?? clientId ?? '';
    const [byClient, byBroker] = [keyOf(parties.sender, 'ClOrdID', clientId), keyOf(parties.sender, 'OrderID', given)];
    const replaced = earlierId && this.brokerOrders.get(keyOf(parties.sender, 'ClOrdID', earlierId));
    const brokerOrder = replaced || (this.brokerOrders.get(byBroker) ?? given);
    this.brokerOrders.set(byClient, brokerOrder).set(byBroker, brokerOrder);

    const cumQty = Number(message.optional('CumQty'));
    return { row, stock, brokerOrder, cumQty: cumQty >= 0 && cumQty < Infinity ? cumQty : undefined, ...parties };
  }
}
