import { expect, it } from 'vitest';
import { Money } from '../money';
import { type MarketTrade, marketTrades } from './market-trade';
import { CostReview } from './review';
import { studentMultiple } from './student';

const ASSET = { symbol: 'AAA', spread: 0.001, dailyVolatility: 0.02, dollarVolume: 1e8, impact: 1 };

/** 1% of the volume, so that its impact at a coefficient of 1 is 20 bp, or $2,000, beside $500 of spread. */
const trade = (coefficient: number, more: Partial<MarketTrade> = {}): MarketTrade => ({
  ...ASSET,
  ownImpact: 1,
  ordered: 1e6,
  traded: 1e6,
  realised: 500 + 2000 * coefficient,
  ...more,
});

function reportOf(days: MarketTrade[][], inForce = 1) {
  const review = new CostReview();
  days.forEach((trades, day) => review.add(`2026-03-${10 + day}`, trades));
  return review.report(inForce);
}

/** Ten days whose coefficients are `middle` ± `step` by turns: the standard error of their mean is step / 3. */
const tenDays = (middle: number, step: number) =>
  Array.from({ length: 10 }, (_, day) => [trade(middle + (day % 2 ? step : -step))]);

it("gives the multiples of Student's table", () => {
  const table = { 1: 12.706, 2: 4.303, 4: 2.776, 9: 2.262, 30: 2.042, 1000: 1.962 };
  for (const [freedom, multiple] of Object.entries(table))
    expect(studentMultiple(0.95, Number(freedom))).toBeCloseTo(multiple, 3);
});

it('joins a sale and a short sale, and counts a lower price as a cost', () => {
  const order = { id: '', symbol: 'AAA', quantity: 100 };
  const orders = [
    { ...order, side: 'sell', filled: 100, notional: new Money(4990) },
    { ...order, side: 'sell_short', filled: 40, notional: new Money(1992) },
  ] as const;
  const assets = ['AAA', 'BBB'].map((symbol) => ({ ...ASSET, symbol, price: 50, impact: 1.5 }));
  expect(marketTrades(assets, orders, (impact) => impact / 3)).toEqual([
    { ...ASSET, impact: 1.5, ownImpact: 0.5, ordered: 10_000, traded: 7000, realised: 18 },
  ]);
});

it('prices the shares that filled, and bands by the shares that were ordered', () => {
  const part = trade(1, { symbol: 'BBB', ordered: 3e6, traded: 250_000, realised: -40, impact: 2 });
  const { total, byDay, bySize, byAsset } = reportOf([[trade(2), part], [trade(0, { traded: 0, realised: 0 })]]);
  // 250,000 · (0.0005 + 2 · 0.02 · √0.0025) = 625
  expect(total).toEqual({ orders: 3, ordered: 5e6, traded: 1.25e6, model: 3125, realised: 4460 });
  expect(byDay.map(({ model }) => model)).toEqual([3125, 0]);
  expect(bySize).toMatchObject([
    { sizeFrom: 0.01, sizeBelow: 0.02, orders: 2, model: 2500 },
    { sizeFrom: 0.02, sizeBelow: 0.05, orders: 1, model: 625, realised: -40 },
  ]);
  expect(byAsset.map(({ symbol, realised }) => [symbol, realised])).toEqual([
    ['AAA', 4500],
    ['BBB', -40],
  ]);
});

it("gives the textbook's interval for days of equal weight, however many orders repeat a day's move", () => {
  for (const copies of [1, 50]) {
    const { fit } = reportOf(tenDays(0.6, 0.3).map(([one]) => Array(copies).fill(one)));
    expect(fit.interval).toEqual({
      estimate: expect.closeTo(0.6, 9),
      low: expect.closeTo(0.6 - 0.2262, 4),
      high: expect.closeTo(0.6 + 0.2262, 4),
    });
    expect(fit.message).toBe(
      'The model overstates impact. The fills give a coefficient of 0.6, between 0.374 and 0.826, and 1 is in force.',
    );
  }
  expect(reportOf(tenDays(0.6, 0.3), 0.5).fit.verdict).toBe('holds');
});

it.each([
  ['needs 10 trade dates with fills, and this period has 0', []],
  ['this period has 9', [...tenDays(1, 0).slice(1), [trade(0, { traded: 0 })]]],
  ['outweigh the rest', [...tenDays(1, 0), Array(30).fill(trade(1))]],
  [
    'lost in the moves of the market: the coefficient is between -0.226 and 0.226. The 1 in force lies above',
    tenDays(0, 0.3),
  ],
  ['too wide to adopt', tenDays(1, 0.9)],
  ['less than half the spread', tenDays(-0.25, 0)],
  ['not plausible', tenDays(40, 1)],
  ['not plausible', tenDays(0.001, 0)],
])('offers nothing, and says "%s"', (why, days) => {
  expect(reportOf(days).fit).toMatchObject({
    verdict: 'cannot_tell',
    adoptable: null,
    message: expect.stringContaining(why),
  });
});

it('keeps a split and an asset with no impact out of the fit, but in the tables', () => {
  const days = tenDays(0.6, 0.3);
  days[0].push(trade(0, { realised: -5e5 }), trade(5, { ownImpact: 0 }), trade(5, { dailyVolatility: 0 }));
  const { fit, total } = reportOf(days);
  expect(fit).toMatchObject({ adoptable: 0.6, orders: 10 });
  expect(fit.notes).toEqual([expect.stringContaining('1 order filled over 10'), expect.stringContaining('2 orders')]);
  expect(total.orders).toBe(13);
});

it('raises only the upper end for an order that got no fill', () => {
  const days = tenDays(0.6, 0.3);
  days[0].push(trade(0, { traded: 0, realised: 0 }));
  const { interval, notes } = reportOf(days).fit;
  // Twice the scatter of 0.3, for one order beside ten.
  expect(interval).toMatchObject({ low: expect.closeTo(0.3738, 4), high: expect.closeTo(0.8262 + 0.06, 4) });
  expect(notes).toEqual([expect.stringContaining('1 order got no fill')]);
});
