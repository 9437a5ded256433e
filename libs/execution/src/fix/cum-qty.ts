import type { Order } from '../orders';
import { type Execution, referenceOf } from '../reports';
import { groupBy } from '../statement';
import { keyOf, listed, type Status, type Trade } from './trade';

/** What a log's CumQty (14) says has been filled in one stock. */
export interface StatedTotal {
  readonly symbol: string;
  readonly least: number;
  /** Infinite if some fill comes with no CumQty, or the log holds only part of the day. */
  readonly most: number;
}

const isTrade = (status: Status): status is Trade => 'report' in status;

/** The last word on one order at one broker. CumQty only rises, until a correction or a cancel. */
function totalOf(statuses: readonly Status[]): Omit<StatedTotal, 'symbol'> {
  const seen = new Set<string>();
  let [total, reported, disowned, isWhole] = [0, 0, 0, true];
  for (const status of statuses) {
    const report = isTrade(status) ? status.report : undefined;
    if (report && seen.has(report.executionId)) continue;
    if (report) seen.add(report.executionId);
    reported += report?.quantity ?? 0;
    if (report?.disowned) disowned += report.quantity ?? 0;
    if (report && referenceOf(report) !== undefined) {
      total = status.cumQty ?? 0;
      isWhole &&= status.cumQty !== undefined;
    } else {
      total = Math.max(total, status.cumQty ?? 0);
      isWhole &&= !report || Boolean(status.cumQty);
    }
  }
  return { least: Math.max(0, total - disowned), most: isWhole && reported >= total ? total : Infinity };
}

/** Brokers' totals add up. Those of an OMS that passes them on are the same shares, so the largest receiver's counts. */
export function statedTotals(statuses: readonly Status[]): StatedTotal[] {
  const sumBy = (ofReceiver: Status[], bound: 'least' | 'most', chainOf: (status: Status) => string): number =>
    [...groupBy(ofReceiver, chainOf).values()].reduce((sum, chain) => sum + totalOf(chain)[bound], 0);
  return [...groupBy(statuses, ({ stock }) => stock)].flatMap(([symbol, ofStock]) => {
    let [least, most] = [0, 0];
    for (const ofReceiver of groupBy(ofStock, ({ target }) => target).values()) {
      // Two senders with one order id are a broker and its drop copy, or else two brokers.
      least = Math.max(
        least,
        sumBy(ofReceiver, 'least', ({ brokerOrder }) => brokerOrder),
      );
      most = Math.max(
        most,
        sumBy(ofReceiver, 'most', ({ sender, brokerOrder }) => keyOf(sender, brokerOrder)),
      );
    }
    return least > 0 ? { symbol, least, most } : [];
  });
}

/** Compares a log's totals with what is booked. `orders` are all the rebalance's, as they stand after `added`. */
export function cumQtyWarnings(
  stated: readonly StatedTotal[],
  orders: readonly (Order & { readonly filled: number })[],
  added: readonly Execution[],
): string[] {
  const bySymbol = groupBy(orders, ({ symbol }) => symbol);
  const grown = new Set(added.filter(({ kind }) => kind === 'fill').map(({ orderId }) => orderId));
  const [missing, surplus]: string[][] = [[], []];
  for (const { symbol, least, most } of stated) {
    const own = bySymbol.get(symbol) ?? [];
    const filled = own.reduce((sum, order) => sum + order.filled, 0);
    const text = (total: number): string => `${symbol} has CumQty ${total} and ${filled} booked`;
    if (own.length > 0 && filled < least) missing.push(text(least));
    if (filled > most && own.some(({ id }) => grown.has(id))) surplus.push(text(most));
  }
  return [
    ...listed('Fills are missing. Ask the broker to send them again', missing),
    ...listed("More is booked than this log's sessions have filled. Check that no fill came under two ids", surplus),
  ];
}
