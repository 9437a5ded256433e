import { describe, expect, it } from 'vitest';
import { defineFirm } from '@netround/protocol';
import { accountDay } from './accounting';

describe('a day worked by hand', () => {
  // Manager one has $3m, holds $300k of A and buys $600k more. Manager two has $1m, sells $200k of A short,
  // and is short $300k of B, of which manager one holds $150k.
  const terms = { spread: 0.001, dailyVolatility: 0.02, dollarVolume: 40e6, dailyBorrowRate: 0.0002 };
  const assets = Int32Array.of(0, 1);
  const firm = defineFirm({
    nav: 4e6,
    assets: ['A', 'B'].map((symbol) => ({ symbol, ...terms })),
    holdings: Float64Array.of(0.075, -0.0375),
    costWeight: 0.15,
    borrowWeight: 1,
  });
  const portfolios = [
    { nav: 3e6, assets, weights: Float64Array.of(0.1, 0.05) },
    { nav: 1e6, assets, weights: Float64Array.of(0, -0.3) },
  ];
  const trades = [Float64Array.of(0.2, 0), Float64Array.of(-0.2, 0)];
  const day = accountDay(firm, portfolios, trades, Float64Array.of(0.01, -0.02), 0.0001);
  const inDollars = (key) => day.managers.map((entry, i) => Number((entry[key] * portfolios[i].nav).toFixed(6)));

  it('charges the cost of the net, and pays the manager who trades against it', () => {
    // $400k is 1% of the volume, so each dollar costs 0.0005 + 0.02 · √0.01 = 0.0025.
    expect(inDollars('cost')).toEqual([1500, -500]);
    expect(day.firm.cost * 4e6).toBeCloseTo(1000, 6);
    expect(day.firm.turnover).toBeCloseTo(0.1, 12);
  });

  it('borrows only what the firm as a whole is short', () => {
    // The firm is long A, and short $150k of B at 0.0002.
    expect(inDollars('borrow')).toEqual([0, 30]);
  });

  it('earns the returns of the stocks and interest on the cash', () => {
    // One: 9,000 on A − 3,000 on B + 195 on $1.95m − 1,500. Two: −2,000 + 6,000 + 150 on $1.5m + 500 − 30.
    expect(inDollars('return')).toEqual([4695, 4620]);
    expect(day.firm.return * 4e6).toBeCloseTo(9315, 6);
  });

  it('lets the weights drift with prices', () => {
    const inStock = day.portfolios.map(({ nav, weights }) => [nav, ...weights.map((w) => w * nav)].map(Math.round));
    expect(inStock).toEqual([
      [3_004_695, 909_000, 147_000],
      [1_004_620, -202_000, -294_000],
    ]);
  });
});
