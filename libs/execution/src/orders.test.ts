import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { breachesOf, defineFirm, type FirmLimits, netOf } from '@netround/protocol';
import { listIdFor, ordersFor, signOf } from './orders';
import { netShares, roundLists } from './statement';
import { withinLimits } from './within-limits';

const NAV = 1e6;
const asset = (symbol: string, more = {}) => ({
  ...{ symbol, price: 33.33, position: 0, lotSize: 100, sector: 'Energy' },
  ...{ spread: 0.001, dailyVolatility: 0.02, dollarVolume: 1e6, ...more },
});

/** Managers of one NAV each, with their lists given in shares. */
function day(assets: ReturnType<typeof asset>[], shares: number[][], limits?: FirmLimits) {
  const nav = NAV * shares.length;
  const holdings = Float64Array.from(assets, ({ position, price }) => (position * price) / nav);
  const firm = defineFirm({ nav, assets, holdings, costWeight: 1, borrowWeight: 1, limits });
  const lists = shares.map((row, m) => ({
    ...{ managerId: `pm-${m}`, nav: NAV, assets: Int32Array.from(row.keys()) },
    weights: Float64Array.from(row, (quantity, j) => (quantity * assets[j].price) / NAV),
  }));
  return { book: { firm, assets }, lists, lines: roundLists(assets, lists) };
}

it('rounds each manager first, and nets after', () => {
  const { book, lines } = day(
    [asset('A'), asset('B')],
    [
      [140, 150],
      [140, -150],
      [140, 49],
    ],
  );
  expect(lines.map(({ shares }) => shares)).toEqual([100, 200, 100, -200, 100, 0]);
  expect(ordersFor('NR', book.assets, netShares(book.assets, lines))).toEqual([
    { id: 'NR-1', symbol: 'A', side: 'buy', quantity: 300 },
  ]);
});

it('gives a rebalance the same ids again only for the same orders', () => {
  const order = { symbol: 'A', side: 'sell', quantity: 100 } as const;
  const others = [{ symbol: 'B' }, { side: 'sell_short' as const }, { quantity: 101 }].map((more) => [
    { ...order, ...more },
  ]);
  const ids = [[order], [order, order], ...others].map((orders) => listIdFor('r', orders));
  expect(new Set([...ids, listIdFor('s', [order])]).size).toBe(6);
  expect(listIdFor('r', [{ ...order }])).toBe(ids[0]);
});

it.each([
  [500, -600, { sell: 500, sell_short: 100 }],
  [500, -500, { sell: 500 }],
  [0, -100, { sell_short: 100 }],
  [-300, -100, { sell_short: 100 }],
  [-300, 500, { buy: 500 }],
  [99.7, -100, { sell: 99, sell_short: 1 }],
])('holding %d and trading %d is %j', (position, net, expected) => {
  const orders = ordersFor('NR', [asset('A', { position })], Float64Array.of(net));
  expect(Object.fromEntries(orders.map(({ side, quantity }) => [side, quantity]))).toEqual(expected);
});

describe("the firm's limits on the rounded net", () => {
  it('rounds the line nearest to half a lot the other way, and only as many as it must', () => {
    // 1.5% of volume is 450 shares. The lists want 440, and round to 500.
    const { book, lines } = day([asset('A')], [[180], [160], [100]], { participation: 0.015 });
    const checked = withinLimits(book, lines, [], 'seed');
    expect(checked.lines.map(({ shares }) => shares)).toEqual([200, 100, 100]);
    expect(checked).toMatchObject({ nudged: [0], breaches: [], unaccepted: [] });
  });

  it('accepts a breach at its size, and no further', () => {
    const { book, lists, lines } = day([asset('A'), asset('B')], [[1960, -900]], {
      exposures: [{ sector: 'Energy', max: 0.03 }],
    });
    const accepted = breachesOf(book.firm, netOf(book.firm, lists));
    expect(withinLimits(book, lines, accepted, 's')).toMatchObject({
      lines: [{ shares: 1900 }, { shares: -900 }],
      breaches: [{}],
      unaccepted: [],
    });
    expect(withinLimits(book, lines.slice(0, 1), accepted, 's').unaccepted).toMatchObject([{ sector: 'Energy' }]);
  });

  it.each([
    ['sells all of an odd holding, and no more', 150, [[-150]], [-150]],
    ['covers all of an odd short, and no more', -150, [[150]], [150]],
    ['takes the odd shares from the line that was rounded furthest', 320, [[-160], [-155]], [-165, -155]],
    ['opens no short where the lists together buy', 0, [[140], [-60], [-60]], [140, -60, -80]],
    ['rounds a sale that was meant to go short', 150, [[-260]], [-300]],
    ['rounds a sale that leaves some', 450, [[-150]], [-200]],
  ])('%s', (_, position, wished, rounded) => {
    const { book, lines } = day([asset('A', { position })], wished, {});
    expect(withinLimits(book, lines, [], 's').lines.map(({ shares }) => shares)).toEqual(rounded);
  });

  it('reports a breach that no rounding can mend', () => {
    const exposures = [{ sector: 'Energy', min: 0.004, max: 0.006 }];
    const { book, lines } = day([asset('A')], [[150]], { exposures });
    expect(withinLimits(book, lines, [], 's').unaccepted).toMatchObject([{ limit: 'exposure' }]);
  });

  it('keeps every line within a lot of its wish, the orders equal to the lines, and a binding limit held or reported', () => {
    const row = fc.array(fc.integer({ min: -5000, max: 5000 }), { minLength: 6, maxLength: 6 });
    const kind = fc.constantFrom('participation', 'turnover', 'leverage', 'exposure');
    const outcomes = { mended: 0, reported: 0 };
    const property = fc.property(fc.array(row, { minLength: 2, maxLength: 5 }), row, kind, (shares, held, kind) => {
      const assets = held.map((position, j) => asset(`S${j}`, { position, price: 10 + 7 * j }));
      const limitAt = (bound: number) =>
        kind === 'exposure' ? { exposures: [{ sector: 'Energy', max: bound }] } : { [kind]: bound };
      // The limit is set exactly where the unrounded net stands.
      const probe = day(assets, shares, limitAt(-100));
      const uses = breachesOf(probe.book.firm, netOf(probe.book.firm, probe.lists)).map(({ value }) => value);
      const { book, lines } = day(assets, shares, limitAt(Math.max(...uses)));

      const checked = withinLimits(book, lines, [], 'seed');
      const net = netShares(assets, checked.lines);
      const wished = netShares(
        assets,
        lines.map((line) => ({ ...line, shares: line.exact })),
      );
      held.forEach((position, j) => {
        if (position * (position + wished[j]) >= 0) expect(position * (position + net[j])).toBeGreaterThanOrEqual(0);
      });
      for (const { asset, shares, exact } of checked.lines) {
        if (shares % 100 !== 0) expect(Math.abs(held[asset] + net[asset])).toBeLessThanOrEqual(100);
        expect(Math.abs(shares - exact)).toBeLessThan(100);
      }
      const orders = ordersFor('NR', assets, net);
      const sent = assets.map(({ symbol }) =>
        orders
          .filter((order) => order.symbol === symbol)
          .reduce((sum, { side, quantity }) => sum + signOf(side) * quantity, 0),
      );
      expect(sent).toEqual([...net]);
      const weights = net.map((quantity, j) => (quantity * assets[j].price) / book.firm.nav);
      expect(checked.unaccepted).toEqual(breachesOf(book.firm, weights));
      if (checked.unaccepted.length > 0) outcomes.reported++;
      else if (checked.nudged.length > 0) outcomes.mended++;
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
    expect(outcomes.mended).toBeGreaterThan(100);
    expect(outcomes.reported).toBeLessThan(outcomes.mended / 20);
  });
});
