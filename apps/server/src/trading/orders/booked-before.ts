import { spelling } from '@netround/contract';
import { type Execution, groupBy, type OrderIndex, type Report, ReportFault } from '@netround/execution';
import { listed } from '../../platform/wording';
import type { BookedElsewhere } from './execution.repository';

/**
 * Holds a batch's new executions against the firm's other rebalances. A broker's ids are unique within a day, and some
 * start again each morning. So on the same date an id says much, and on another it says something only with the same terms.
 * A report that names an order of this rebalance says where it belongs, and then a doubt is only a warning.
 */
export function bookedBefore(
  tradeDate: string,
  index: OrderIndex,
  reports: readonly Report[],
  added: readonly Execution[],
  elsewhere: readonly BookedElsewhere[],
): { faults: Map<number, ReportFault>; warnings: string[] } {
  const othersOf = groupBy(elsewhere, ({ executionId }) => executionId);
  const placeOf = new Map(reports.map(({ executionId }, i) => [executionId, i] as const).reverse());
  const faults = new Map<number, ReportFault>();
  const doubts: string[] = [];

  for (const { executionId, kind, orderId, quantity, price } of added) {
    // A part or a restatement of a fill has an id of our making.
    const i = placeOf.get(executionId);
    if (i === undefined) continue;
    const signs = (othersOf.get(executionId) ?? []).map((other) => {
      const isSame =
        other.kind === kind &&
        other.quantity === quantity &&
        other.price.eq(price) &&
        spelling(other.symbol) === spelling(index.get(orderId).symbol);
      return { other, count: Number(isSame) + Number(other.tradeDate === tradeDate) };
    });
    const [strongest] = signs.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
    if (!strongest) continue;
    const where = `${executionId} was already booked for ${strongest.other.tradeDate}, in rebalance ${strongest.other.rebalanceId}`;
    // A correction or a cancel finds its order through the fill that it refers to.
    const isPlaced = reports[i].orderId === orderId || kind !== 'fill';
    if (isPlaced && strongest.count === 1) doubts.push(executionId);
    else
      faults.set(
        i,
        new ReportFault('execution_id_reused', 'executionId', `${where}. Check that this is the right file`),
      );
  }
  return {
    faults,
    warnings:
      doubts.length > 0 ? [`Another rebalance has also booked ${listed(doubts)}. Check that these are new fills.`] : [],
  };
}
