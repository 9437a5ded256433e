import { BUYING, SELLING } from './asset-problems';
import { Hessian } from './hessian';
import { LowRankHessian } from './low-rank-hessian';
import type { Market } from './market';
import type { Curvature, NewtonStep } from './newton-step';
import { strideFor } from './rows';
import type { Sleeve } from './sleeve';

/** With no more factors than this to a manager, the Hessian by factors is always cheap enough. */
const FEW_FACTORS = 30;
/** With up to this many terms to a factor, the low-rank form costs less: it has no outer products to add up. */
const TERMS_PER_FACTOR = 1.2;

/** Takes the dual's Hessian, in whichever of its two forms is cheaper at the current point. */
export class Lineariser {
  private byFactors?: Hessian;
  private readonly lowRank?: LowRankHessian;

  constructor(
    private readonly sleeves: readonly Sleeve[],
    private readonly market: Market,
    private readonly newton: NewtonStep,
  ) {
    const { unbounded, bounded } = newton;
    if (unbounded > FEW_FACTORS * sleeves.length) this.lowRank = new LowRankHessian(sleeves, unbounded, bounded);
  }

  /** Assembles and factorises it, and leaves its Schur complement with the Newton step. */
  take(): Curvature {
    const { schur, unbounded, bounded } = this.newton;
    for (const sleeve of this.sleeves) sleeve.completeRows();
    const hessian = this.assembleLowRank() ?? this.assembleByFactors();
    hessian.factorise(schur);
    for (const { firstBounded, slackGive } of this.sleeves) {
      const buying = firstBounded - unbounded + BUYING, selling = firstBounded - unbounded + SELLING; // prettier-ignore
      schur[buying * bounded + buying] += slackGive;
      schur[buying * bounded + selling] += slackGive;
      schur[selling * bounded + buying] += slackGive;
      schur[selling * bounded + selling] += slackGive;
    }
    return hessian;
  }

  private assembleLowRank(): Curvature | undefined {
    const { lowRank } = this;
    if (!lowRank) return undefined;
    lowRank.clear();
    this.market.addTerms(lowRank);
    return lowRank.terms <= TERMS_PER_FACTOR * this.newton.unbounded ? lowRank : undefined;
  }

  private assembleByFactors(): Curvature {
    const { sleeves, market, newton } = this;
    const hessian = (this.byFactors ??= new Hessian(
      newton.unbounded,
      newton.bounded,
      market.size,
      Math.max(strideFor(market.multipliers.length), ...sleeves.map(({ stride }) => stride)),
    ));
    hessian.clear();
    for (const { firstFactor, problems, factorGive } of sleeves) {
      for (let k = 0; k < problems.factors; k++) hessian.addDiagonal(firstFactor + k, 1 / factorGive);
    }
    market.addCurvature(hessian);
    return hessian;
  }
}
