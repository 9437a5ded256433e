import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { judgeBatch } from './batch';
import { type Execution, OrderIndex, type Report } from './reports';

const orders = new OrderIndex([
  { id: 'A', symbol: 'AAA', side: 'buy', quantity: 1000 },
  { id: 'L', symbol: 'BRK.B', side: 'sell', quantity: 500 },
  { id: 'S', symbol: 'BRK.B', side: 'sell_short', quantity: 100 },
]);
const fill = (executionId: string, quantity: number, more = {}): Report => ({
  executionId,
  orderId: 'A',
  quantity,
  price: 50,
  ...more,
});
const correct = (executionId: string, corrects: string, quantity: number, price = 50) => ({
  executionId,
  corrects,
  quantity,
  price,
});
const cancel = (executionId: string, cancels: string) => ({ executionId, cancels });

/** Books the batches in turn, and gives the last one's outcome. */
function run(...batches: Report[][]) {
  const booked: Execution[] = [];
  const outcomes = batches.map((batch) => {
    const { added, repeated, progress, faults } = judgeBatch(orders, booked, batch);
    if (faults.size === 0) booked.push(...added);
    const sums = [...progress].map(([id, { filled, notional }]) => [id, [filled, notional.toNumber()]]);
    const named = [...faults].map(([i, { code, message }]) => `${i} ${code}: ${message}`);
    return { repeated, sums: Object.fromEntries(sums), faults: named };
  });
  return outcomes.at(-1)!;
}

it('counts a repeat once, within a batch or across them, however its price is written', () => {
  expect(run([fill('a', 100)], [fill('a', 100, { price: '50.00' }), fill('b', 50), fill('b', 50)])).toEqual({
    repeated: 2,
    sums: { A: [150, 7500] },
    faults: [],
  });
});

it('does not bring a corrected or cancelled fill back when the whole day is sent again', () => {
  const day = [fill('a', 100), fill('b', 200), correct('c', 'a', 70, 51), cancel('d', 'b')];
  expect(run(day, day)).toEqual({ repeated: 4, sums: { A: [70, 3570] }, faults: [] });
});

it('lets a correction or a cancel name any link of a chain', () => {
  const chain = [fill('a', 100), correct('b', 'a', 90), correct('c', 'b', 80)];
  expect(run(chain, [correct('d', 'a', 60)]).sums.A).toEqual([60, 3000]);
  expect(run(chain, [cancel('d', 'a')], [cancel('e', 'c')])).toMatchObject({ sums: { A: [0, 0] }, faults: [] });
});

it('judges an overfill by where the batch ends', () => {
  expect(run([fill('a', 1000)], [fill('b', 1000), cancel('c', 'a')]).faults).toEqual([]);
  expect(run([fill('a', 900)], [correct('b', 'a', 1001)]).faults).toEqual([
    expect.stringContaining('0 overfill: order A is for 1000 AAA, and its fills would come to 1001.'),
  ]);
});

it('finds an order by symbol and side, as a broker spells them', () => {
  const by = (executionId: string, symbol: string, side?: string) =>
    fill(executionId, 10, { orderId: undefined, symbol, side });
  const batch = [
    by('a', 'aaa'),
    by('b', 'BRK B', 'sell'),
    by('c', 'BRK-B', 'sell_short'),
    fill('d', 10, { symbol: 'AAA.O' }),
  ];
  expect(run(batch).sums).toEqual({ A: [20, 1000], L: [10, 500], S: [10, 500] });
  expect(run([by('a', 'BRK.B')]).faults[0]).toContain('fits L (sell) and S (sell_short)');
});

describe('a bad report', () => {
  const earlier = [fill('a', 100), fill('gone', 5), cancel('x', 'gone')];
  it.each([
    [fill('a', 101), 'execution_id_reused: a was already reported as a fill of 100 at 50 for order A'],
    [fill('a', 100, { orderId: 'L' }), 'execution_id_reused'],
    [fill('b', 901), 'overfill'],
    [fill('b', 1, { orderId: 'Z' }), 'unknown_order: Z is no order'],
    [fill('b', 1, { symbol: 'AAAB' }), 'order A is in AAA, not AAAB'],
    [fill('b', 1, { side: 'sell' }), 'order A is a buy, not a sell'],
    [fill('b', 0), 'whole number of shares'],
    [fill('b', 1.5), 'whole number of shares'],
    [fill('b', 1, { price: -50 }), 'price must be above zero'],
    [fill('b', 1, { price: undefined }), 'price must be above zero'],
    [correct('b', 'nothing', 1), 'unknown_execution: it refers to nothing, which has not been reported'],
    [correct('b', 'b', 1), 'unknown_execution'],
    [{ ...correct('b', 'a', 1), orderId: 'L' }, 'is of order A'],
    [correct('b', 'gone', 1), 'gone was cancelled'],
    [cancel('b', 'x'), 'x is a cancel'],
  ])('is refused: %j', (report, complaint) => {
    expect(run(earlier, [report]).faults).toEqual([expect.stringContaining(complaint)]);
  });

  it('is named along with every other, a circle of corrections included', () => {
    const batch = [correct('p', 'q', 1), correct('q', 'p', 1), fill('ok', 1), fill('z', -1), cancel('y', 'z')];
    expect(run(batch).faults.map((fault) => fault[0])).toEqual(['0', '1', '3', '4']);
  });
});

it('ends at the last word of each chain, however a batch is shuffled or repeated', () => {
  const chain = fc.tuple(
    fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 1, maxLength: 4 }),
    fc.option(fc.nat()),
  );
  const day = fc.array(chain, { minLength: 1, maxLength: 8 }).chain((chains) => {
    const reports = chains.flatMap(([sizes, cancelled], c) => [
      ...sizes.map((size, k) => (k === 0 ? fill(`${c}.0`, size) : correct(`${c}.${k}`, `${c}.${k - 1}`, size))),
      ...(cancelled === null ? [] : [cancel(`${c}.x`, `${c}.${cancelled % sizes.length}`)]),
    ]);
    const standing = chains.reduce((sum, [sizes, cancelled]) => sum + (cancelled === null ? sizes.at(-1)! : 0), 0);
    const twice = fc.shuffledSubarray([...reports, ...reports], { minLength: 2 * reports.length });
    return fc.tuple(twice, fc.constant(standing));
  });
  const property = fc.property(day, ([batch, standing]) => {
    expect(run(batch)).toEqual({ repeated: batch.length / 2, sums: { A: [standing, standing * 50] }, faults: [] });
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
