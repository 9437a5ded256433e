import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deskOf } from './testing/desk';

const newDesk = () =>
  deskOf([
    { id: 'L', symbol: 'BBB', side: 'sell', quantity: 500 },
    { id: 'S', symbol: 'BBB', side: 'sell_short', quantity: 100 },
  ]);
const sold = (executionId: string, quantity: number, price = 20) =>
  ({ executionId, symbol: 'BBB', side: 'sell', quantity, price }) as const;

it('gives each of two plain sales its own order, whichever comes first', () => {
  const { added } = newDesk().report([sold('a', 100), sold('b', 500)]);
  expect(added.map(({ orderId, quantity }) => [orderId, quantity])).toEqual([
    ['S', 100],
    ['L', 500],
  ]);
});

it('keeps a sale that is cancelled and booked again on the long order', () => {
  const batch = [sold('a', 500), { executionId: 'x', cancels: 'a' }, sold('b', 500)];
  expect(newDesk().report(batch).filled).toEqual({ L: 500 });
});

it('corrects and cancels both parts of a fill that lies across the orders', () => {
  const desk = newDesk();
  const day = [
    [sold('a', 600), { L: 500, S: 100 }],
    [
      { executionId: 'b', corrects: 'a', quantity: 550, price: 21 },
      { L: 500, S: 50 },
    ],
    [
      { executionId: 'c', corrects: 'b', quantity: 400, price: 21 },
      { L: 400, S: 0 },
    ],
    [
      { executionId: 'd', cancels: 'a' },
      { L: 0, S: 0 },
    ],
  ] as const;
  for (const [report, filled] of day) expect(desk.report([report])).toMatchObject({ filled, faults: [] });
  expect(desk.report(day.map(([report]) => report))).toMatchObject({ added: [], repeated: 4, faults: [] });
  expect(desk.report([sold('a', 599)]).faults).toEqual([expect.stringContaining('execution_id_reused')]);
});

it('still refuses more than both orders, or more than the order that a fill names', () => {
  for (const report of [sold('a', 601), { ...sold('a', 600), orderId: 'L' }]) {
    expect(newDesk().report([report]).faults).toEqual([expect.stringContaining('overfill')]);
  }
});

it('books every share and dollar once, however the sale is cut into fills and batches', () => {
  const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 599 }), { maxLength: 6 });
  const property = fc.property(cuts, fc.nat(7), (points, first) => {
    const ends = [...points.sort((a, b) => a - b), 600];
    const fills = ends.map((end, i) => sold(`e${i}`, end - (ends[i - 1] ?? 0), 20 + i));
    const desk = newDesk();
    desk.report(fills.slice(0, first));
    expect(desk.report(fills)).toMatchObject({ filled: { L: 500, S: 100 }, faults: [] });
    expect(desk.report(fills)).toMatchObject({ added: [], repeated: fills.length, faults: [] });
    const dollars = (each) => each.reduce((sum, { quantity, price }) => sum + quantity * Number(price), 0);
    expect(dollars(desk.booked)).toBe(dollars(fills));
    const cancels = fills.map(({ executionId }) =>
      desk.report([{ executionId: `x${executionId}`, cancels: executionId }]),
    );
    expect(cancels.at(-1)!.filled).toEqual({ L: 0, S: 0 });
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});
