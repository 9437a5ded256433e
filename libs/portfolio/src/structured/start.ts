import type { ManagerProblem } from '../problem';
import { LEVERAGE, RISK } from './asset-problems';
import type { Sleeve } from './sleeve';

/** A cold start's guesses of μ σ² and ℓ, in usual prices. */
const COLD_RISK = 0.5;
const COLD_LEVERAGE = 1;

/** What one day leaves for the next: a sleeve's bounded multipliers. They do not depend on the assets. */
export type WarmStart = Float64Array;

/** The size of the prices in a problem: the root mean square of its excess returns, and at least 0.1 bp. */
export function usualPriceOf({ alpha, dailyRiskFreeRate }: ManagerProblem): number {
  let squares = 0;
  for (let i = 0; i < alpha.length; i++) squares += (alpha[i] - dailyRiskFreeRate) * (alpha[i] - dailyRiskFreeRate);
  return Math.max(1e-5, Math.sqrt(squares / Math.max(1, alpha.length)));
}

/** Sets a new sleeve's multipliers: yesterday's, or else a guess that risk and leverage both bind. */
export function start(sleeve: Sleeve, usualPrice: number, warm?: WarmStart): void {
  const { multipliers } = sleeve;
  if (warm) return multipliers.set(warm);
  multipliers[RISK] = (COLD_RISK * usualPrice) / sleeve.unit(RISK);
  multipliers[LEVERAGE] = COLD_LEVERAGE * usualPrice;
}
