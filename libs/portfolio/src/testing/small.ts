import type { Policy } from '../problem';

/** Limits that do not bind on the firm below. */
const LOOSE: Policy = {
  leverage: 2,
  concentration: 0.5,
  short: 0.5,
  turnover: 1,
  turnoverNorm: 'l1',
  dailyRiskTarget: 0.1,
  riskWeight: 20,
  turnoverWeight: 1,
  costWeight: 1,
  borrowWeight: 1,
};

/** A scenario file small enough to work by hand. For `ann`, every asset has κ = 0.02 · √(1e8 / 4e8) = 0.01. */
export function smallFile(policy: Partial<Policy> = {}) {
  const asset = (symbol: string) => ({ symbol, price: 50, spread: 0.0004, dailyVolatility: 0.02, dollarVolume: 4e8 });
  return {
    tradeDate: '2026-01-05',
    dailyRiskFreeRate: 0,
    firm: { costWeight: 1, borrowWeight: 1 },
    assets: ['AAA', 'BBB', 'CCC'].map(asset),
    riskModel: { loadings: [[0.012], [0.012], [-0.012]], specificVariance: [0.000256, 0.000256, 0.000256] },
    managers: [
      { name: 'ann', nav: 1e8, symbols: ['AAA', 'BBB', 'CCC'], alpha: [0.0017, 0.0001, -0.0032], weights: [0, 0, 0] },
      { name: 'bo', nav: 3e8, symbols: ['CCC', 'AAA'], alpha: [0.002, 0.001], weights: [0.1, -0.1] },
    ].map((manager) => ({ ...manager, policy: { ...LOOSE, ...policy } })),
  };
}
