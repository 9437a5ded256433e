import { BOUNDED, BUYING, RISK, SELLING } from './asset-problems';
import type { Dual } from './dual';
import type { Sleeve } from './sleeve';

/** How far the search is from the true optimum, at its worst over the sleeves. */
export interface Progress {
  /** The largest entry of the dual's gradient that a bound does not explain: a weight, or a fraction of the risk. */
  readonly residual: number;
  /** The largest excess over one of the market's own limits. */
  readonly breach: number;
  /** How far off that leaves the norm of an l2 trade, as a fraction of it. */
  readonly normError: number;
  /** How far a radius is from the norm that it stands for, as a fraction. */
  readonly drift: number;
  /** The most that a proximal term adds to a price, as a fraction of the usual price. */
  readonly pull: number;
}

export function progressOf({ sleeves, market, proximal, usualPrice }: Dual): Progress {
  let residual = 0, normError = 0, drift = 0, displacement = market.displacement; // prettier-ignore
  for (const sleeve of sleeves) {
    residual = Math.max(residual, residualOf(sleeve));
    normError = Math.max(normError, normErrorOf(sleeve));
    drift = Math.max(drift, sleeve.radiusDrift());
    displacement = Math.max(displacement, sleeve.problems.displacement, Math.abs(sleeve.slack - sleeve.slackCentre));
  }
  let breach = 0;
  for (let a = 0; a < market.excess.length; a++) {
    breach = Math.max(breach, market.excess[a]);
    if (market.multipliers[a] > 0) residual = Math.max(residual, -market.excess[a]);
  }
  return {
    residual: Math.max(residual, breach),
    breach,
    normError,
    drift,
    pull: (proximal * displacement) / usualPrice,
  };
}

function residualOf(sleeve: Sleeve): number {
  let worst = sleeve.mismatch / Math.sqrt(sleeve.unit(RISK));
  for (let a = 0; a < BOUNDED; a++) worst = Math.max(worst, unexplained(sleeve, a) / sleeve.unit(a));
  return worst;
}

function normErrorOf(sleeve: Sleeve): number {
  if (!sleeve.usesTurnoverRadius) return 0;
  const off = Math.max(unexplained(sleeve, BUYING), unexplained(sleeve, SELLING));
  return off / Math.max(sleeve.turnoverRadius.value, 1e-6);
}

function unexplained({ multipliers, excess, lower, upper }: Sleeve, a: number): number {
  const isAtBound = excess[a] > 0 ? multipliers[a] >= upper[a] : multipliers[a] <= lower[a];
  return isAtBound ? 0 : Math.abs(excess[a]);
}
