import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allocate } from './allocate';
import { executedOf, firmShortfall } from './executed';
import { Money, sumOf } from './money';
import { ordersFor } from './orders';
import { netShares } from './statement';

/** One asset, from the managers' shares and the market's fills to allocations. */
function run(wanted: number[], fills: [number, number][], { seed = 'seed', price = 50 } = {}) {
  const assets = [{ symbol: 'AAA', price, position: 0, lotSize: 1 }];
  const statement = wanted.map((shares, i) => ({ managerId: `pm-${i}`, asset: 0, shares }));
  const orders = ordersFor('NR', assets, netShares(assets, statement)).map((order) => ({
    ...order,
    filled: fills.reduce((sum, [quantity]) => sum + quantity, 0),
    notional: sumOf(fills.map(([quantity, price]) => new Money(price).times(quantity))),
  }));
  const executed = executedOf(assets, orders);
  return { allocations: allocate(assets, statement, executed, seed), cost: firmShortfall(assets, executed) };
}
const terms = ({ allocations }: ReturnType<typeof run>) =>
  allocations.map(({ quantity, price, amount }) => [quantity, price.toNumber(), amount.toNumber()]);

it('fills crossed shares at the reference price before the market has done anything', () => {
  expect(terms(run([600, 300, -300], []))).toEqual([
    [200, 50, 10000],
    [100, 50, 5000],
    [-300, 50, -15000],
  ]);
  expect(terms(run([7, -7], []))).toEqual([
    [7, 50, 350],
    [-7, 50, -350],
  ]);
});

it('gives everyone the average price, and so pays the manager who trades against the net', () => {
  const result = run(
    [-600, -300, 300],
    [
      [100, 49.9],
      [200, 49.6],
    ],
  );
  expect(terms(result)).toEqual([
    [-400, 49.7, -19880],
    [-200, 49.7, -9940],
    [300, 49.7, 14910],
  ]);
  expect(result.cost).toEqual({ dollars: new Money(90), filled: 0.5 });
});

it('gives an odd share to the largest remainder', () => {
  // 10 shares over 50 : 26 : 24 are 5, 2.6 and 2.4.
  expect(run([50, 26, 24], [[10, 50]]).allocations.map(({ quantity }) => quantity)).toEqual([5, 3, 2]);
});

describe('for any lines and fills', () => {
  const size = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -1e9, max: 1e9 })).filter(Boolean);
  const price = fc.oneof(
    fc.double({ min: 1e-4, max: 1e5, noNaN: true }),
    fc.integer({ min: 1, max: 99999 }).map((n) => n / 1000),
  );
  const day = fc
    .tuple(
      fc.array(size, { minLength: 1, maxLength: 12 }),
      fc.array(fc.tuple(fc.nat(100), price), { maxLength: 5 }),
      price,
    )
    .map(([wanted, parts, price]) => {
      const net = wanted.reduce((a, b) => a + b);
      let open = Math.abs(net);
      const fills = parts.map(([percent, price]): [number, number] => {
        const quantity = Math.floor((open * percent) / 100);
        open -= quantity;
        return [quantity, price];
      });
      return { wanted, fills, price, sign: Math.sign(net), filled: Math.abs(net) - open };
    });

  it('ties out to the share and the cent', () => {
    const property = fc.property(day, ({ wanted, fills, price, sign, filled }) => {
      const { allocations, cost } = run(wanted, fills, { price });
      const paid = sumOf(fills.map(([quantity, price]) => new Money(price).times(sign * quantity)));
      expect(allocations.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(sign * filled || 0);
      expect(sumOf(allocations.map(({ amount }) => amount)).eq(paid.toDecimalPlaces(2))).toBe(true);
      const costs = allocations.map(({ amount, quantity }) => amount.minus(new Money(price).times(quantity)));
      expect(sumOf(costs).eq(cost.dollars)).toBe(true);
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });

  it('leaves every manager within a share and a cent of its exact part', () => {
    const property = fc.property(day, ({ wanted, fills, price, sign, filled }) => {
      const total = (side: number) =>
        wanted.filter((shares) => Math.sign(shares) === side).reduce((a, b) => a + b * side, 0);
      const rate = sign === 0 ? 1 : new Money(total(-sign) + filled).div(total(sign));
      for (const { shares, quantity, amount, price: one } of run(wanted, fills, { price }).allocations) {
        if (Math.sign(shares) !== sign) expect(quantity).toBe(shares);
        else expect(new Money(shares).times(rate).minus(quantity).abs().toNumber()).toBeLessThan(1);
        expect(Math.abs(quantity)).toBeLessThanOrEqual(Math.abs(shares));
        expect(one.times(quantity).minus(amount).abs().toNumber()).toBeLessThan(0.01);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  it('does not depend on the order of the lines', () => {
    const assets = [{ symbol: 'AAA', price: 50, position: 0, lotSize: 1 }];
    const statement = [...'abcde'].map((managerId) => ({ managerId, asset: 0, shares: 10 }));
    const executed = [{ net: 50, filled: 7, notional: new Money('350.03'), price: new Money('350.03').div(7) }];
    expect(allocate(assets, statement.toReversed(), executed, 's').reverse()).toEqual(
      allocate(assets, statement, executed, 's'),
    );
  });
});

describe('over many days, ties favour no manager', () => {
  const DAYS = 2000;
  /** Each of four equals should win a quarter of the draws. The bound is four standard deviations. */
  function expectEven(winnerOn: (seed: string) => number) {
    const wins = [0, 0, 0, 0];
    for (let day = 0; day < DAYS; day++) wins[winnerOn(`day-${day}`)]++;
    for (const count of wins) expect(Math.abs(count - DAYS / 4)).toBeLessThan(4 * Math.sqrt((DAYS * 3) / 16));
  }

  it('for the odd share', () => {
    expectEven((seed) =>
      run([9, 9, 9, 9], [[5, 50]], { seed }).allocations.findIndex(({ quantity }) => quantity === 2),
    );
  });

  it('for the odd cent', () => {
    expectEven((seed) =>
      run([1, 1, 1, 1], [[4, 50.0025]], { seed }).allocations.findIndex(({ amount }) => amount.eq(50.01)),
    );
  });
});
