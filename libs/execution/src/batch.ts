import type { Progress } from './executed';
import { withLedgerIds } from './execution-ids';
import { Ledger } from './ledger';
import { type Execution, executionOf, type OrderIndex, referenceOf, type Report, ReportFault } from './reports';
import { withRestatements } from './restatements';
import { moved, overflowOf, partsOf, shortSaleOf } from './split-sales';
import { withVersionsLinked } from './versions';

export interface JudgedBatch {
  /** The new executions, in an order in which each follows the one that it refers to. */
  readonly added: readonly Execution[];
  /** How many reports were already booked, or came twice. */
  readonly repeated: number;
  /** The ids of those among them whose terms no longer stand. */
  readonly overtaken: readonly string[];
  /** Where each order stands afterwards, for those with an execution in `recorded` or in the batch. */
  readonly progress: ReadonlyMap<string, Progress>;
  /** By the report's place in the batch. If there is any, nothing may be booked. */
  readonly faults: ReadonlyMap<number, ReportFault>;
}

export interface BatchOptions {
  /** A fill that is booked with other terms is corrected to these. */
  readonly restate?: boolean;
  /** Shares past an order's size are a trade error, and no mistake in the reports. */
  readonly mayOverfill?: boolean;
}

/**
 * Judges a batch as a whole, against the earlier executions of the orders that it touches. The reports may come in
 * any order, and only where the orders end up must be within their size.
 */
export function judgeBatch(
  orders: OrderIndex,
  recorded: readonly Execution[],
  sent: readonly Report[],
  { restate = false, mayOverfill = false }: BatchOptions = {},
): JudgedBatch {
  const draft = new Ledger(recorded);
  const before = draft.progress();
  const reports = withRestatements(withLedgerIds(withVersionsLinked(sent, recorded), draft, orders), draft, restate);
  const { entered, repeated, faults } = enterAll(reports, draft, orders);

  const unmarked = entered.filter(([i, { kind }]) => kind === 'fill' && reports[i].orderId === undefined);
  const moves = overflowOf(
    unmarked.map(([, fill]) => fill),
    draft,
    orders,
  );
  const placed = entered.flatMap(([i, execution]) => moved(execution, moves, draft).map((part): Entered => [i, part]));
  const added = placed.map(([, execution]) => execution);
  const ledger = moves.size === 0 ? draft : new Ledger([...recorded, ...added]);

  const progress = ledger.progress();
  for (const [i, { executionId, orderId }] of placed) {
    const [{ symbol, quantity }, { filled }] = [orders.get(orderId), progress.get(orderId)!];
    if (filled <= Math.max(quantity, before.get(orderId)?.filled ?? 0) || mayOverfill || !ledger.stands(executionId))
      continue;
    const message = `order ${orderId} is for ${quantity} ${symbol}, and its fills would come to ${filled}. If the broker truly traded these, an admin can report them with tradeError`;
    faults.set(i, new ReportFault('overfill', 'quantity', message));
  }
  const overtaken = reports.filter(({ isOvertaken }) => isOvertaken).map(({ executionId }) => executionId);
  return { added, repeated, overtaken, progress, faults: new Map([...faults].sort(([a], [b]) => a - b)) };
}

/** A new execution, after its report's place in the batch. */
type Entered = readonly [number, Execution];

function enterAll(
  reports: readonly Report[],
  ledger: Ledger,
  orders: OrderIndex,
): { entered: Entered[]; repeated: number; faults: Map<number, ReportFault> } {
  const entered: Entered[] = [];
  const faults = new Map<number, ReportFault>();
  const refused = new Set<string>();
  let repeated = 0;

  for (const i of inLedgerOrder(reports)) {
    const report = reports[i];
    const target = ledger.get(report.cancels ?? '');
    if (report.disowned && target?.kind === 'correction' && !ledger.get(report.executionId)) {
      const message = `DontKnowTrade refuses the correction ${target.executionId}, which is booked. Send a correction of it`;
      faults.set(i, new ReportFault('invalid_fill', 'cancels', message));
      continue;
    }
    if (report.disowned && refused.has(report.cancels ?? '')) continue;
    try {
      const parts = report.superseded ? [] : partsOf(report, ledger);
      const added = parts.flatMap((part) => enter(part, ledger, orders, refused) ?? []);
      entered.push(...added.map((execution): Entered => [i, execution]));
      if (added.length === 0) repeated++;
    } catch (fault) {
      if (!(fault instanceof ReportFault)) throw fault;
      if (!report.disowned) faults.set(i, fault);
      refused.add(report.executionId);
    }
  }
  return { entered, repeated, faults };
}

/** Adds a report to the ledger, unless it is there already. */
function enter(
  report: Report,
  ledger: Ledger,
  orders: OrderIndex,
  refused: ReadonlySet<string>,
): Execution | undefined {
  const order = orders.of(report, impliedOrder(ledger, report, refused));
  const execution = executionOf(report, shortSaleOf(report, order, ledger, orders) ?? order);
  const earlier = ledger.get(report.executionId);
  if (earlier) return void assertRepeats(earlier, execution, report);
  ledger.add(execution);
  return execution;
}

/** As sent, except that a report waits for the one that it refers to, and cancels come last. */
function inLedgerOrder(reports: readonly Report[]): Set<number> {
  const placeOf = new Map(reports.map(({ executionId }, i) => [executionId, i] as const).reverse());
  const places = [...reports.keys()];
  const isCancel = (i: number): boolean => reports[i].cancels !== undefined;
  const ordered = new Set<number>();
  for (const start of [...places.filter((i) => !isCancel(i)), ...places.filter(isCancel)]) {
    const chain = new Set<number>();
    for (let i: number | undefined = start; i !== undefined && !ordered.has(i) && !chain.has(i);) {
      chain.add(i);
      const reference = referenceOf(reports[i]);
      i = reference === undefined ? undefined : placeOf.get(reference);
    }
    for (const i of [...chain].reverse()) ordered.add(i);
  }
  return ordered;
}

function impliedOrder(ledger: Ledger, report: Report, refused: ReadonlySet<string>): string | undefined {
  const reference = referenceOf(report);
  if (reference === undefined) return undefined;
  const execution = ledger.get(reference);
  if (execution) return execution.orderId;
  const message = `it refers to ${reference}, which ${refused.has(reference) ? 'is refused' : 'has not been reported'}`;
  throw new ReportFault('unknown_execution', report.cancels === undefined ? 'corrects' : 'cancels', message);
}

function assertRepeats(earlier: Execution, execution: Execution, { source, isChanged }: Report): void {
  const [was, is] = [earlier, execution].map(describe);
  if (was === is && !isChanged) return;
  const otherwise = source === undefined ? '' : ". If that was another broker's, send both brokers' logs in one file";
  const message = `${earlier.executionId} was already reported as ${was}${was === is ? ', with other charges' : ''}. A correction needs an id of its own, or the option restate${otherwise}`;
  throw new ReportFault('execution_id_reused', 'executionId', message);
}

function describe({ kind, refersTo, orderId, quantity, price }: Execution): string {
  if (kind === 'cancel') return `a cancel of ${refersTo}`;
  const terms = `${quantity} at ${price.toString()} for order ${orderId}`;
  return kind === 'fill' ? `a fill of ${terms}` : `a correction of ${refersTo} to ${terms}`;
}
