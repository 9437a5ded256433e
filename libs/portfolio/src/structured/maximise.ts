import type { Certificate } from '../solution';
import type { Dual } from './dual';
import { gapOf } from './gap';
import { searchLine } from './line-search';

/** An answer is certified at this duality gap, as a fraction of NAV: a hundred-thousandth of a basis point. */
const GAP = 1e-9;
/** It also meets every limit within this weight. */
const RESIDUAL = 1e-8;
/** And its radii and proximal terms change its prices by at most this fraction. */
const BIAS = 1e-6;
const MAX_ITERATIONS = 300;

/** ε, in usual prices per unit of weight: at first, at least, and what each recentring leaves of it. */
const COLD_PROXIMAL = 10;
const WARM_PROXIMAL = 1;
const LEAST_PROXIMAL = 1e-4;
const PROXIMAL_DECAY = 0.1;

/** The centres and radii move once the residual is this small against the bias that they cause. */
const SOLVED_FOR_CENTRES = 1;
const SOLVED_FOR_RADII = 0.03;

/** A step that cuts the residual to this fraction shows that its Hessian is good for another. */
const REUSE = 0.02;

/** The damping keeps a step within a reach, in usual prices. It grows after a whole step and shrinks after a short one. */
const FIRST_REACH = 1;
const REACH_GROWTH = 3;
const REACH_DECAY = 0.25;

/**
 * Maximises the dual by damped Newton steps, which leaves the optimal trades in the sleeves' books.
 * Returns nothing if it cannot certify them. `usualPrice` sets the scale of the multipliers.
 */
export function maximise(dual: Dual, usualPrice: number, isWarm: boolean): Certificate | undefined {
  const { sleeves, market } = dual;
  let reach = FIRST_REACH * usualPrice;
  let lastResidual = 0;
  for (const { riskRadius, turnoverRadius } of sleeves) {
    riskRadius.restart();
    turnoverRadius.restart();
  }
  dual.proximal = (isWarm ? WARM_PROXIMAL : COLD_PROXIMAL) * usualPrice;
  dual.evaluate();

  for (let iterations = 0; iterations < MAX_ITERATIONS; iterations++) {
    const { residual, normError, drift, displacement } = progressOf(dual);
    const pull = (dual.proximal * displacement) / usualPrice;
    if (!Number.isFinite(residual + dual.value)) return undefined;
    if (residual <= RESIDUAL && Math.max(drift, pull) <= BIAS) {
      const gap = sleeves.reduce((total, sleeve) => total + sleeve.share * gapOf(sleeve), market.gap());
      if (gap <= GAP) return { status: 'optimal', solver: 'structured', gap, iterations };
    }

    const moveRadii = Math.max(residual, normError) < SOLVED_FOR_RADII * drift;
    const moveCentres = residual < SOLVED_FOR_CENTRES * pull;
    if (moveRadii || moveCentres) {
      if (moveRadii) for (const sleeve of sleeves) sleeve.moveRadii();
      if (moveCentres) {
        dual.recentre();
        dual.proximal = Math.max(LEAST_PROXIMAL * usualPrice, PROXIMAL_DECAY * dual.proximal);
      }
      dual.evaluate();
      lastResidual = 0;
      continue;
    }

    if (residual > REUSE * lastResidual) dual.linearise();
    lastResidual = residual;
    dual.aim(residual / reach);
    const length = searchLine(dual, 1e-14 * (usualPrice + Math.abs(dual.value)));
    reach *= length >= 1 ? REACH_GROWTH : Math.max(length, REACH_DECAY);
  }
  return undefined;
}

/** The worst of each measure over the sleeves. */
function progressOf({ sleeves, market }: Dual): Record<'residual' | 'normError' | 'drift' | 'displacement', number> {
  let [residual, normError, drift, displacement] = [0, 0, 0, market.displacement];
  for (const sleeve of sleeves) {
    residual = Math.max(residual, sleeve.residual());
    normError = Math.max(normError, sleeve.normError());
    drift = Math.max(drift, sleeve.radiusDrift());
    displacement = Math.max(displacement, sleeve.book.displacement, Math.abs(sleeve.slack - sleeve.slackCentre));
  }
  return { residual, normError, drift, displacement };
}
