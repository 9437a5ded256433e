import type { Ledger } from './ledger';
import type { Order } from './orders';
import { type Execution, type OrderIndex, referenceOf, type Report } from './reports';
import { groupBy } from './statement';

/**
 * A sale that the position covers in part is two orders, a long and a short one, and a broker may report both as plain
 * sales. Such fills go to the long order until it is full. One that lies across the two is booked in two parts.
 */

/** The id of the part of a fill that is booked to the short sale. */
export const shortPartOf = (executionId: string): string => `${executionId}#short`;

/** A report as the ledger holds it: in two parts if it, or what it refers to, was booked so. */
export function partsOf(report: Report, ledger: Ledger): Report[] {
  const { executionId, quantity = 0, price, disowned } = report;
  const reference = referenceOf(report);
  const short = ledger.get(shortPartOf(reference ?? executionId));
  const long = ledger.get(reference ?? executionId);
  if (!short || !long || short.kind === 'cancel') return [report];
  // A repeat that differs has a long part that differs, and is refused for it.
  if (reference === undefined) return [{ ...report, quantity: Math.max(1, quantity - short.quantity) }];

  const part = { executionId: shortPartOf(executionId), disowned };
  if (report.cancels !== undefined || quantity <= long.quantity)
    return [report, { ...part, cancels: short.executionId }];
  return [
    { ...report, quantity: long.quantity },
    { ...part, corrects: short.executionId, quantity: quantity - long.quantity, price },
  ];
}

/** The short sale that a fill with no order id was booked to, when it comes again as a plain sale. */
export function shortSaleOf(report: Report, order: Order, ledger: Ledger, orders: OrderIndex): Order | undefined {
  const short = report.orderId === undefined ? orders.shortBeside(order) : undefined;
  return short?.id === ledger.get(report.executionId)?.orderId ? short : undefined;
}

/**
 * Moves what overfills a long sale to its short one. `unmarked` are the batch's new fills that name no order. The answer
 * has, by the id of each chain's fill, the short sale and how many of the chain's shares it takes.
 */
export function overflowOf(
  unmarked: readonly Execution[],
  ledger: Ledger,
  orders: OrderIndex,
): Map<string, { orderId: string; quantity: number }> {
  const progress = ledger.progress();
  const moves = new Map<string, { orderId: string; quantity: number }>();
  for (const [orderId, fills] of groupBy(unmarked, (fill) => fill.orderId)) {
    const long = orders.get(orderId);
    const short = orders.shortBeside(long);
    let excess = progress.get(orderId)!.filled - long.quantity;
    if (!short || excess <= 0) continue;

    const sizeOf = ({ executionId }: Execution): number => ledger.chainOf(executionId).latest.quantity;
    const move = (fill: Execution, quantity: number): void => {
      moves.set(fill.executionId, { orderId: short.id, quantity });
      excess -= quantity;
    };
    const exact = fills.findLast((fill) => sizeOf(fill) === excess);
    for (const fill of exact ? [exact] : fills.toReversed()) {
      if (sizeOf(fill) > 0 && sizeOf(fill) <= excess) move(fill, sizeOf(fill));
    }
    // A chain of corrections moves whole or not at all.
    const across = excess > 0 && fills.findLast(({ executionId: id }) => !moves.has(id) && ledger.stands(id));
    if (across) move(across, excess);
  }
  return moves;
}

/** A new execution, after the moves. */
export function moved(execution: Execution, moves: ReturnType<typeof overflowOf>, ledger: Ledger): Execution[] {
  const { fillId, latest } = ledger.chainOf(execution.executionId);
  const move = moves.get(fillId);
  if (!move) return [execution];
  if (move.quantity === latest.quantity) return [{ ...execution, orderId: move.orderId }];
  return [
    { ...execution, quantity: execution.quantity - move.quantity },
    { ...execution, ...move, executionId: shortPartOf(fillId), commission: undefined, fees: undefined },
  ];
}
