import { referenceOf, type Report } from '../reports';
import { groupBy } from '../statement';
import { chargesOf } from './charges';
import { type Fault, keyOf, listed, type Trade } from './trade';

/** Sessions are compared in pairs. */
const MAX_SESSIONS = 50;

/** A trade as it was first reported. */
interface Original {
  readonly trade: Trade;
  readonly report: Report & { readonly aliases: string[] };
  /** Who has been told of it. */
  readonly receivers: Set<string>;
}

const receiverOf = ({ target, isCapture }: Trade): string => keyOf(target, isCapture);
const sessionOf = (trade: Trade): string => keyOf(trade.sender, receiverOf(trade));

/** Whether two sessions tell of the same trades: one passes on the other's, or reports them again after the fact. */
function overlap(a: Trade, b: Trade): boolean {
  const relays = (from: Trade, to: Trade): boolean => from.target !== '' && from.target === to.sender;
  return receiverOf(a) !== receiverOf(b) && (a.isCapture !== b.isCapture || relays(a, b) || relays(b, a));
}

/** Whether two trades on equal terms, with the same ExecID or CumQty, are two all the same. */
function areApart(a: Trade, b: Trade): boolean {
  if (a.isCapture !== b.isCapture || overlap(a, b)) return false;
  if (a.sender !== b.sender && a.target === b.target) return a.brokerOrder !== b.brokerOrder;
  return a.report.executionId !== b.report.executionId && (a.target === b.target || a.isSlice || b.isSlice);
}

/** The trades on equal terms that one session has reported, and how many of them each receiver has been matched with. */
interface Queue {
  readonly session: Trade;
  readonly originals: Original[];
  readonly matched: Map<string, number>;
}

/** Finds the earlier report of which a trade is a copy. */
class Originals {
  private readonly byOwnId = new Map<string, Original>();
  private readonly byMark = new Map<string, Original>();
  private readonly queues = new Map<string, Map<string, Queue>>();
  /** By sender and id, whatever the terms. */
  private readonly named = new Map<string, Original>();

  of(trade: Trade): Original {
    const { sender, stock, report: given } = trade;
    const referred = this.named.get(keyOf(sender, referenceOf(given)))?.report;
    const renamed = referred && {
      source: referred.source,
      [given.cancels ? 'cancels' : 'corrects']: referred.executionId,
    };
    const report = { ...given, ...renamed, aliases: [] };
    const terms = keyOf(stock, report.corrects, report.cancels, report.quantity, Number(report.price));
    const ownId = keyOf(terms, sessionOf(trade), given.executionId);
    const resent = this.byOwnId.get(ownId);
    // One that comes again with another order id is passed on as it is, for the ledger to judge.
    if (resent)
      return resent.trade.sender === sender && resent.report.orderId !== given.orderId ? { ...resent, report } : resent;

    const marks = [given.executionId, trade.secondaryId, trade.cumQty && keyOf('', trade.cumQty)].flatMap((mark) =>
      mark ? keyOf(terms, mark) : [],
    );
    const original = this.marked(trade, marks) ?? this.relayed(trade, terms) ?? { trade, report, receivers: new Set() };
    original.receivers.add(receiverOf(trade));
    if (given.executionId !== original.report.executionId) original.report.aliases.push(given.executionId);
    this.byOwnId.set(ownId, original);
    this.named.set(keyOf(sender, given.executionId), original);
    for (const mark of marks) this.byMark.set(mark, original);

    const queues = this.queues.get(terms) ?? new Map<string, Queue>();
    const queue: Queue = queues.get(sessionOf(trade)) ?? { session: trade, originals: [], matched: new Map() };
    queue.originals.push(original);
    this.queues.set(terms, queues.set(sessionOf(trade), queue));
    return original;
  }

  private marked(trade: Trade, marks: readonly string[]): Original | undefined {
    return marks
      .flatMap((mark) => this.byMark.get(mark) ?? [])
      .find(({ trade: first, receivers }) => {
        const isOtherSender = first.sender !== trade.sender && first.target === trade.target;
        return (isOtherSender || !receivers.has(receiverOf(trade))) && !areApart(first, trade);
      });
  }

  private relayed(trade: Trade, terms: string): Original | undefined {
    const receiver = receiverOf(trade);
    for (const { session, originals, matched } of this.queues.get(terms)?.values() ?? []) {
      if (!overlap(session, trade)) continue;
      let next = matched.get(receiver) ?? 0;
      while (originals[next]?.receivers.has(receiver)) next++;
      matched.set(receiver, next);
      if (next < originals.length) return originals[next];
    }
    return undefined;
  }
}

/**
 * A report for each trade. A log may hold a fill several times under several ids: from the broker to the OMS, from the
 * OMS to the firm, and as a drop copy. Each copy becomes a repeat of the first.
 */
export function withCopiesRepeated(trades: readonly Trade[]): {
  reports: Report[];
  faults: Fault[];
  warnings: string[];
} {
  const sessions = [...groupBy(trades, sessionOf).values()];
  if (sessions.length < 2) return { reports: trades.map(({ report }) => report), faults: [], warnings: [] };
  if (sessions.length > MAX_SESSIONS) {
    const message = `the log has trades of more than ${MAX_SESSIONS} sessions. Send fewer at a time`;
    return { reports: [], faults: [{ row: sessions[MAX_SESSIONS][0].row, message }], warnings: [] };
  }
  const finder = new Originals();
  const originals = trades.map((trade) => finder.of(trade));
  const copies = trades.filter((trade, i) => sessionOf(trade) !== sessionOf(originals[i].trade));
  return {
    reports: originals.map(({ report }, i) => ({ ...chargesOf(trades[i].report), ...report })),
    faults: disagreements(trades, originals),
    warnings: listed(
      'Trades that the log holds twice were counted once',
      copies.map(({ sender, target }) => `from ${sender} to ${target}`),
    ),
  };
}

/** One of two overlapping sessions may lag. If each has fills that the other lacks, they may be the same shares. */
function disagreements(trades: readonly Trade[], originals: readonly Original[]): Fault[] {
  const fills = [...trades.keys()].filter((i) => referenceOf(trades[i].report) === undefined);
  return [...groupBy(fills, (i) => trades[i].stock).values()].flatMap((ofStock) => {
    const sessions = [...groupBy(ofStock, (i) => sessionOf(trades[i])).values()];
    const unknownTo = (other: number[], own: number[]): Trade | undefined =>
      trades[own.find((i) => !originals[i].receivers.has(receiverOf(trades[other[0]]))) ?? -1];
    for (const [k, a] of sessions.entries()) {
      for (const b of sessions.slice(0, k).filter(([i]) => overlap(trades[i], trades[a[0]]))) {
        const [one, other] = [unknownTo(b, a), unknownTo(a, b)];
        if (!one || !other) continue;
        const remedy = one.isCapture === other.isCapture ? 'the log of one session' : 'one type of message';
        const message = `this fill of ${one.stock} may be the same shares as that on row ${other.row}, on other terms. Send ${remedy}`;
        return { row: one.row, message };
      }
    }
    return [];
  });
}
