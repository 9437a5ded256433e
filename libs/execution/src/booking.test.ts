import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocate, TRADE_ERROR } from './allocate';
import { book } from './booking';
import { settlementDateOf } from './calendar/settlement';
import { executedOf } from './executed';
import { Money } from './money';

const assets = [{ symbol: 'A', price: 50, position: 0, lotSize: 1 }];

function terms(wanted: number[], { filled = 0, price = 50, commission = 0, fees = 0, close = 0 } = {}) {
  const net = wanted.reduce((sum, shares) => sum + shares, 0);
  const order = { id: 'o', symbol: 'A', side: net > 0 ? ('buy' as const) : ('sell' as const), quantity: Math.abs(net) };
  return {
    assets,
    statement: wanted.map((shares, i) => ({ managerId: `m${i}`, asset: 0, shares })),
    orders: net ? [{ ...order, filled, notional: new Money(price).times(filled) }] : [],
    charges: new Map(filled ? [['o', { commission: new Money(commission), fees: new Money(fees) }]] : []),
    closes: new Map(close ? [['A', close]] : []),
    seed: 's',
  };
}
const booked = (...given: Parameters<typeof terms>) => [...book(terms(...given))][0];
const column = (asset, name: string) => asset.lines.map((line) => line[name]);

it('lets no fill of one share price a cross of 100,000', () => {
  const asset = booked([100_001, -100_000], { filled: 1, price: 51, close: 50.1 });
  expect(asset).toMatchObject({ basis: 'close', crossPrice: 50.1, sellPrice: 50.1 });
  expect(column(asset, 'amount')).toEqual([501_005_100, -501_000_000]);
  expect(asset.buyPrice).toBeCloseTo(5_010_051 / 100_001, 12);
});

it.each([
  [0, 0, 'reference', 50],
  [0, 49, 'close', 49],
  [49, 49, 'close', 49],
  [50, 49, 'fills', 51],
])('prices a cross of 1,000 beside %i filled, with a close of %i, by the %s', (filled, close, basis, crossPrice) => {
  expect(booked([-2000, 1000], { filled, price: 51, close })).toMatchObject({
    basis,
    crossPrice,
    buyPrice: crossPrice,
  });
});

it('charges those who took shares from the market, and not those who only crossed', () => {
  const asset = booked([600, 300, -300], { filled: 600, commission: 10, fees: -0.03 });
  expect([column(asset, 'crossed'), column(asset, 'commission'), column(asset, 'fees')]).toEqual([
    [200, 100, 300],
    [667, 333, 0],
    [-2, -1, 0],
  ]);
});

it('gives an overfill to no manager', () => {
  const { lines } = booked([-600], { filled: 700, price: 49, commission: 7 });
  expect(lines).toMatchObject([
    { managerId: 'm0', quantity: -600, amount: -2_940_000, commission: 600 },
    { managerId: TRADE_ERROR, quantity: -100, amount: -490_000, commission: 100 },
  ]);
});

it('ties out, keeps each line near its price, and keeps the allocations unless the market was thin', () => {
  const shares = fc.integer({ min: -100_000, max: 100_000 }).filter(Boolean);
  const dollars = (max: number) => fc.integer({ min: 1, max: max * 1e4 }).map((units) => units / 1e4);
  const part = fc.constantFrom(0, 0.0001, 0.01, 0.5, 1, 1.1);
  const property = fc.property(
    fc.array(shares, { minLength: 1, maxLength: 6 }),
    part,
    dollars(99),
    dollars(99),
    dollars(50),
    (wanted, part, price, close, commission) => {
      const net = wanted.reduce((sum, each) => sum + each, 0);
      const filled = Math.ceil(Math.abs(net) * part);
      const given = terms(wanted, { filled, price, close, commission });
      const [asset] = book(given);
      const sum = (name: string) => column(asset, name).reduce((total, each) => total + each, 0);
      expect(sum('quantity')).toBe(Math.sign(net) * filled || 0);
      expect(Math.abs(sum('amount') - Math.sign(net) * filled * price * 100)).toBeLessThan(0.5001);
      expect(Math.abs(sum('commission') - (filled && commission * 100))).toBeLessThan(0.5001);
      expect(sum('crossed')).toBe(2 * asset.crossed);
      for (const { managerId, quantity, amount } of asset.lines) {
        const own = managerId === TRADE_ERROR ? price : quantity > 0 ? asset.buyPrice : asset.sellPrice;
        expect(Math.abs(amount - quantity * own * 100)).toBeLessThan(2.5);
      }
      const before = allocate(assets, given.statement, executedOf(assets, given.orders), 's');
      expect(column(asset, 'quantity')).toEqual(before.map(({ quantity }) => quantity));
      if (asset.basis === 'fills')
        expect(column(asset, 'amount')).toEqual(before.map(({ amount }) => amount.times(100).toNumber()));
    },
  );
  fc.assert(property, { seed: 14, numRuns: 500 });
});

it.each([
  ['2026-03-02', '2026-03-03'],
  ['2026-03-06', '2026-03-09'],
  ['2026-04-02', '2026-04-06'],
  ['2026-10-09', '2026-10-13'],
  ['2026-11-10', '2026-11-12'],
  ['2024-05-24', '2024-05-29'],
  ['2024-05-28', '2024-05-29'],
  ['2017-09-01', '2017-09-07'],
])('settles the trades of %s on %s', (tradeDate, settles) => {
  expect(settlementDateOf(tradeDate)).toBe(settles);
});
