import { SLACK } from '@netround/protocol';
import type { Certificate } from '../solution';
import type { Dual } from './dual';
import { gapOf } from './gap';
import { searchLine } from './line-search';
import { progressOf } from './progress';

/** An answer is certified at this duality gap: a hundred-thousandth of a basis point, plus a share of the objective. */
const GAP = 1e-9;
const RELATIVE_GAP = 1e-6;
/** It also meets every limit within this weight. */
const RESIDUAL = 1e-8;
/** The firm's limits are met within this, which is less than the planner calls a breach. */
const BREACH = SLACK / 2;
/** And its radii and proximal terms change its prices by at most this fraction. */
const BIAS = 1e-6;
const MAX_ITERATIONS = 300;

/** ε, in usual prices per unit of weight: at first, at least, and what each recentring leaves of it. */
const COLD_PROXIMAL = 10;
const WARM_PROXIMAL = 0.3;
const LEAST_PROXIMAL = 1e-4;
const PROXIMAL_DECAY = 0.1;
/** This many steps on one set of centres show that ε is too small, and it grows again. */
const PATIENCE = 12;

/** The centres and radii move once the residual is this small against the bias that they cause. */
const SOLVED_FOR_CENTRES = 3;
const SOLVED_FOR_RADII = 0.03;

/** A step that cuts the residual to this fraction shows that its Hessian is good for another. */
const REUSE = 0.02;

/** Where a search starts: from a guess, from like multipliers, or from those and a like Hessian, as in a later round. */
export type Start = 'cold' | 'warm' | 'hot';

/**
 * Maximises the dual by damped Newton steps, which leaves the optimal trades in the sleeves' books.
 * Returns nothing if it cannot certify them.
 */
export function maximise(dual: Dual, start: Start): Certificate | undefined {
  const { sleeves, market, usualPrice } = dual;
  let steps = 0;
  let lastResidual = start === 'hot' ? Infinity : 0;
  for (const sleeve of sleeves) sleeve.restart();
  dual.proximal = (start === 'cold' ? COLD_PROXIMAL : WARM_PROXIMAL) * usualPrice;
  dual.evaluate();

  for (let iterations = 0; iterations < MAX_ITERATIONS; iterations++) {
    const { residual, breach, normError, drift, pull } = progressOf(dual);
    if (!Number.isFinite(residual + dual.value)) return undefined;
    if (residual <= RESIDUAL && breach <= BREACH && Math.max(drift, pull) <= BIAS) {
      const gap = sleeves.reduce((total, sleeve) => total + sleeve.share * gapOf(sleeve), market.gap());
      if (gap <= GAP + RELATIVE_GAP * Math.abs(dual.value)) {
        return { status: 'optimal', solver: 'structured', gap, iterations };
      }
    }

    const isDownToRounding = steps > 0 && residual <= RESIDUAL && residual >= lastResidual / 2;
    const isStuck = steps >= PATIENCE && pull > 0;
    const moveRadii = isDownToRounding || Math.max(residual, normError) < SOLVED_FOR_RADII * drift;
    const moveCentres = isDownToRounding || isStuck || residual < SOLVED_FOR_CENTRES * pull;
    if (moveRadii) for (const sleeve of sleeves) sleeve.moveRadii();
    if (moveCentres) {
      const proximal = isStuck ? dual.proximal / PROXIMAL_DECAY : dual.proximal * PROXIMAL_DECAY;
      dual.recentre(Math.max(LEAST_PROXIMAL * usualPrice, proximal));
    }
    if (moveRadii || moveCentres) {
      dual.evaluate();
      steps = lastResidual = 0;
      continue;
    }

    if (residual > REUSE * lastResidual) dual.linearise();
    dual.aim(residual);
    const length = searchLine(dual, 1e-14 * (usualPrice + Math.abs(dual.value)));
    dual.adapt(length);
    lastResidual = residual;
    steps++;
  }
  return undefined;
}
