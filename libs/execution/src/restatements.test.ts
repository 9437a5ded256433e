import { expect, it } from 'vitest';
import { type BatchOptions, judgeBatch } from './batch';
import { Ledger } from './ledger';
import { type Execution, OrderIndex, type Report } from './reports';

const orders = new OrderIndex([
  { id: 'A', symbol: 'AAA', side: 'buy', quantity: 1000 },
  { id: 'L', symbol: 'BBB', side: 'sell', quantity: 500 },
  { id: 'S', symbol: 'BBB', side: 'sell_short', quantity: 100 },
]);
const fill = (more = {}): Report => ({ executionId: 'a', orderId: 'A', quantity: 100, price: 50, ...more });

function desk() {
  const booked: Execution[] = [];
  return (reports: Report[], options?: BatchOptions) => {
    const { added, faults, overtaken } = judgeBatch(orders, booked, reports, options);
    if (faults.size > 0) return [...faults.values()][0].message;
    booked.push(...added);
    const ledger = new Ledger(booked);
    const sums = [...ledger.progress().values()];
    return {
      added: added.length,
      overtaken: overtaken.at(0),
      filled: sums.map(({ filled }) => filled),
      dollars: sums.reduce((sum, { notional }) => sum + notional.toNumber(), 0),
      commission: [...ledger.charges().values()].reduce((sum, { commission }) => sum + commission.toNumber(), 0),
    };
  };
}

it('takes the charges from a file that comes again, once', () => {
  const send = desk();
  send([fill()]);
  expect(send([fill({ commission: 1.5 })])).toEqual({ added: 1, filled: [100], dollars: 5000, commission: 1.5 });
  expect(send([fill({ commission: 1.5 })])).toMatchObject({ added: 0 });
  expect(send([fill()])).toMatchObject({ added: 0, commission: 1.5 });
});

it.each([{ price: 51 }, { quantity: 90 }, { commission: 2 }])('asks before it restates %o', (change) => {
  const send = desk();
  send([fill({ commission: 1 })]);
  expect(send([fill(change)])).toContain('the option restate');
  const { quantity, price, commission = 1 } = fill(change);
  const after = { filled: [quantity], dollars: quantity! * Number(price), commission };
  expect(send([fill(change)], { restate: true })).toEqual({ added: 1, ...after });
  expect(send([fill(change)], { restate: true })).toEqual({ added: 0, ...after });
  expect(send([fill({ commission: 1 })])).toEqual({ added: 0, ...after, overtaken: 'a' });
  expect(send([fill({ commission: 1 })], { restate: true })).toEqual({
    added: 1,
    filled: [100],
    dollars: 5000,
    commission: 1,
  });
});

it.each([{ corrects: 'a', quantity: 80, price: 50 }, { cancels: 'a' }])(
  'says that %o stands when only its fill comes again',
  (change) => {
    const send = desk();
    const day = [fill(), { executionId: 'b', ...change }];
    send(day);
    expect(send([fill()], { restate: true })).toMatchObject({ added: 0, overtaken: 'a' });
    expect(send(day)).toMatchObject({ added: 0, overtaken: undefined });
  },
);

it('keeps a charge through a correction that leaves it out, and drops it with a cancel', () => {
  const send = desk();
  send([fill({ commission: 1 })]);
  expect(send([{ executionId: 'b', corrects: 'a', quantity: 80, price: 50 }])).toMatchObject({ commission: 1 });
  expect(send([{ executionId: 'c', cancels: 'b' }])).toMatchObject({ commission: 0 });
});

it('takes the charges from a correction that comes again', () => {
  const send = desk();
  const correction = { executionId: 'b', corrects: 'a', quantity: 80, price: 50 };
  send([fill(), correction]);
  for (const added of [1, 0])
    expect(send([fill(), { ...correction, commission: 2 }])).toEqual({
      added,
      filled: [80],
      dollars: 4000,
      commission: 2,
    });
});

it('charges once for a sale that lies across two orders, and restates both parts', () => {
  const send = desk();
  const sale = { executionId: 's', symbol: 'BBB', side: 'sell', quantity: 600, price: 20 } as const;
  send([sale]);
  expect(send([{ ...sale, commission: 6 }])).toMatchObject({ filled: [500, 100], commission: 6 });
  expect(send([{ ...sale, price: 21 }], { restate: true })).toMatchObject({
    filled: [500, 100],
    dollars: 12_600,
    commission: 6,
  });
  expect(send([{ ...sale, price: 21, commission: 6 }])).toMatchObject({ added: 0 });
});

it('refuses a charge that is more than its trade', () => {
  expect(desk()([fill({ commission: 50_000 })])).toContain('must be in dollars');
});

it('takes an overfill only as a trade error, and then lets it be corrected but not grow', () => {
  const send = desk();
  expect(send([fill({ quantity: 1200 })])).toContain('tradeError');
  send([fill({ quantity: 1200 })], { mayOverfill: true });
  expect(send([{ executionId: 'b', corrects: 'a', quantity: 1100, price: 51 }])).toMatchObject({ filled: [1100] });
  expect(send([fill({ executionId: 'c' })])).toContain('tradeError');
});
