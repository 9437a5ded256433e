import { judgeBatch } from '../batch';
import { idsNamedIn } from '../execution-ids';
import { cumQtyWarnings } from '../fix/cum-qty';
import { readExecutionReports } from '../fix/read';
import type { Order } from '../orders';
import { type Execution, OrderIndex, type Report } from '../reports';

/** Books batches in turn as the service does, which loads only the executions of the orders that a batch touches. */
export function deskOf(orders: Order[], tradeDate = '2026-03-02') {
  const index = new OrderIndex(orders);
  const booked: Execution[] = [];
  const filled: Record<string, number> = {};

  function report(reports: Report[]) {
    const named = new Set(idsNamedIn(reports));
    const touched = new Set([
      ...reports.flatMap((each) => index.candidates(each).map(({ id }) => id)),
      ...booked.filter(({ executionId }) => named.has(executionId)).map(({ orderId }) => orderId),
    ]);
    const recorded = booked.filter(({ orderId }) => touched.has(orderId));
    const { added, repeated, progress, faults } = judgeBatch(index, recorded, reports);
    if (faults.size === 0) {
      booked.push(...added);
      for (const [id, sums] of progress) filled[id] = sums.filled;
    }
    const messages = [...faults.values()].map(({ code, message }) => `${code}: ${message}`);
    return { added, repeated, filled: { ...filled }, faults: messages };
  }

  function send(log: string | string[], account?: string) {
    const bytes = Buffer.from([log].flat().join('\n'));
    const { fills, faults, stated, warnings } = readExecutionReports(bytes, {
      released: { tradeDate, orders },
      account,
    });
    const outcome = report(faults.length > 0 ? [] : fills);
    const after = orders.map((order) => ({ ...order, filled: filled[order.id] ?? 0 }));
    return {
      ...outcome,
      faults: [...faults.map(({ row, message }) => `row ${row}: ${message}`), ...outcome.faults],
      warnings: [...warnings, ...cumQtyWarnings(stated, after, outcome.added)],
    };
  }
  return { report, send, booked };
}
