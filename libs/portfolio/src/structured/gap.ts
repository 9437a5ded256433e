import { BUYING, LEVERAGE, RISK, SELLING, SHORT } from './asset-problems';
import type { Sleeve } from './sleeve';

/**
 * A bound on how far a sleeve's trade is above the minimum of the true problem, the one with no radius and no
 * proximal term. It holds at any multipliers, so it does not rest on the search having converged.
 *
 * The trade exactly minimises a Lagrangian in which each norm is replaced by a tangent, v · u ≤ ‖v‖ ‖u‖. By weak
 * duality the gap is then what each penalty and limit adds to the objective, less what its tangent adds.
 */
export function gapOf(sleeve: Sleeve): number {
  const { problems, multipliers, excess, expected } = sleeve;
  const { policy } = problems.problem;
  // No two portfolios within the limits are further apart than this in the l1 norm.
  const diameter = 2 * Math.min(policy.leverage, problems.size * policy.concentration);

  let [length, along] = [problems.specificVariance, problems.specificVariance];
  for (let k = 0; k < expected.length; k++) {
    length += expected[k] * expected[k];
    along += expected[k] * problems.exposure[k];
  }
  const risk = penaltyGap(
    policy.riskWeight,
    sleeve.risk,
    policy.dailyRiskTarget,
    multipliers[RISK] * Math.sqrt(length),
    multipliers[RISK] * along,
    diameter * GREATEST_VOLATILITY,
  );

  const size = sleeve.isL2 ? Math.sqrt(problems.squares) : problems.traded;
  const onSize = sleeve.isL2 ? problems.surcharges.curvature * size : sleeve.turnoverPrice;
  const onSum = multipliers[BUYING] - multipliers[SELLING];
  const turnover = penaltyGap(
    policy.turnoverWeight,
    size + Math.abs(problems.bought),
    2 * policy.turnover,
    Math.max(onSize, Math.abs(onSum)),
    onSize * size + onSum * problems.bought,
    2 * diameter,
  );

  const limits = Math.abs(multipliers[LEVERAGE] * excess[LEVERAGE]) + Math.abs(multipliers[SHORT] * excess[SHORT]);
  return risk + turnover + limits + problems.surcharges.proximal * problems.displacement * diameter;
}

/** No asset's daily volatility is taken to be above 100%. */
const GREATEST_VOLATILITY = 1;

/**
 * The gap of weight · (norm − target)₊ against a tangent of slope `price` whose value is `tangent`. A price above the
 * weight overstates the penalty elsewhere, by at most the difference times the `reach` of the norm.
 */
function penaltyGap(
  weight: number,
  norm: number,
  target: number,
  price: number,
  tangent: number,
  reach: number,
): number {
  const gap = weight * Math.max(0, norm - target) - (tangent - price * target);
  return Math.max(0, gap) + Math.max(0, price - weight) * reach;
}
