import type { ManagerProblem } from '../problem';
import { BOUNDED, LEVERAGE, RISK } from './book';
import type { Sleeve } from './sleeve';

/** A cold start's guesses of μ σ² and ℓ, in usual prices. */
const COLD_RISK = 1;
const COLD_LEVERAGE = 0.5;

/** What one solve leaves for the next: a sleeve's multipliers and radii. It does not depend on the assets. */
export interface WarmStart {
  readonly multipliers: readonly number[];
  readonly turnoverRadius: number;
}

/** The size of the prices in a problem: the root mean square of its excess returns, and at least 0.1 bp. */
export function usualPriceOf({ alpha, dailyRiskFreeRate }: ManagerProblem): number {
  let squares = 0;
  for (let i = 0; i < alpha.length; i++) squares += (alpha[i] - dailyRiskFreeRate) ** 2;
  return Math.max(1e-5, Math.sqrt(squares / alpha.length));
}

export const warmStartOf = (sleeve: Sleeve): WarmStart => ({
  multipliers: Array.from(sleeve.multipliers),
  turnoverRadius: sleeve.turnoverRadius.value,
});

/** Sets a new sleeve's multipliers: yesterday's, or else a guess that risk and leverage both bind. */
export function start(sleeve: Sleeve, usualPrice: number, warm?: WarmStart): void {
  const { multipliers } = sleeve;
  if (warm) {
    for (let a = 0; a < BOUNDED; a++) multipliers[a] = warm.multipliers[a];
    return;
  }
  multipliers[RISK] = (COLD_RISK * usualPrice) / sleeve.unit(RISK);
  multipliers[LEVERAGE] = COLD_LEVERAGE * usualPrice;
}
