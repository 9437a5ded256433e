import { defineFirm, type FirmInputs } from '../firm';
import type { LocalManager } from '../run';

export const vector = (...values: number[]) => Float64Array.from(values);

/** With a NAV of $10m these have κ = 0.01 and κ = 0.03. */
export const ASSETS = [
  { symbol: 'A', spread: 0.0004, dailyVolatility: 0.02, dollarVolume: 4e7, dailyBorrowRate: 1e-4, sector: 'Energy' },
  { symbol: 'B', spread: 0.001, dailyVolatility: 0.03, dollarVolume: 1e7, dailyBorrowRate: 2e-4, sector: 'Banks' },
];

export const firmWith = (change: Partial<FirmInputs> = {}) =>
  defineFirm({ nav: 1e7, assets: ASSETS, holdings: vector(0, 0), costWeight: 1, borrowWeight: 1, ...change });

/** A manager with f(x) = curvature/2 · ‖x − wish‖², which opens at its wish. */
export function quadratic(
  nav: number,
  wish: number[],
  curvature = 0.05,
): LocalManager & { f(x: Float64Array): number } {
  return {
    nav,
    assets: Int32Array.from(wish.keys()),
    weights: vector(...wish),
    answer: ({ premium, stiffness, anchor }) =>
      premium.map((price, i) => (curvature * wish[i] - price + stiffness[i] * anchor[i]) / (curvature + stiffness[i])),
    f: (x) => x.reduce((total, value, i) => total + (curvature / 2) * (value - wish[i]) ** 2, 0),
  };
}

/** The minimiser of a convex function of one number, by ternary search. */
export function argmin(f: (x: number) => number, low = -10, high = 10) {
  for (let step = 0; step < 200; step++) {
    const [left, right] = [low + (high - low) / 3, high - (high - low) / 3];
    if (f(left) < f(right)) high = right;
    else low = left;
  }
  return (low + high) / 2;
}
