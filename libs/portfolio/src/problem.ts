import { type AssetCosts, type CostModel, costModel, isTradable } from '@netround/protocol';
import { PortfolioError } from './errors';

/** A manager's limits and penalties. Weights are fractions of its own NAV, and rates are daily. */
export interface Policy {
  /** L: the l1 norm of the holdings after the trade. */
  readonly leverage: number;
  /** C: the largest holding, long or short. */
  readonly concentration: number;
  /** S: the sum of the short holdings. */
  readonly short: number;
  /** T: ‖x‖ + |Σx| above 2T is charged `turnoverWeight`. */
  readonly turnover: number;
  readonly turnoverNorm: 'l1' | 'l2';
  /** σ: volatility above it is charged `riskWeight`. */
  readonly dailyRiskTarget: number;
  readonly riskWeight: number;
  readonly turnoverWeight: number;
  /** The weights of its own trading and borrow costs, which count in the opening only. */
  readonly costWeight: number;
  readonly borrowWeight: number;
}

/** The covariance of daily returns, F Fᵀ + diag(specificVariance). */
export interface RiskModel {
  /** J, the number of columns of F. */
  readonly factors: number;
  /** F by rows: asset i's loading on factor k is at i · J + k. */
  readonly loadings: Float64Array;
  readonly specificVariance: Float64Array;
}

/** One manager on one day. Every vector is in the manager's own order of assets. */
export interface ManagerProblem {
  /** For error messages. */
  readonly name?: string;
  /** In dollars. */
  readonly nav: number;
  /** Indices into the firm's assets. */
  readonly assets: Int32Array;
  /** w, the weights held before the trade. */
  readonly holdings: Float64Array;
  /** Expected daily returns. */
  readonly alpha: Float64Array;
  readonly dailyRiskFreeRate: number;
  readonly risk: RiskModel;
  /** The costs of trading alone, at the manager's own NAV. */
  readonly costs: CostModel;
  /** 1 where the trade must be exactly 0: an asset with no volume, a halt, a restricted name. */
  readonly untradable: Uint8Array;
  readonly policy: Policy;
}

/** The fields of a problem that follow from the market data of the manager's assets. */
export function tradingTerms(assets: readonly AssetCosts[], nav: number): Pick<ManagerProblem, 'costs' | 'untradable'> {
  const untradable = new Uint8Array(assets.length);
  for (let i = 0; i < assets.length; i++) if (!isTradable(assets[i])) untradable[i] = 1;
  return { costs: costModel(assets, nav), untradable };
}

/** The hard limits as they apply to today's trade. A sum's limit that the bounds already imply is infinite. */
export interface HardLimits {
  /** Bounds on each trade. They are equal where there is no choice. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly leverage: number;
  readonly short: number;
}

/** Holdings this far outside a limit are on it: weights are often saved with eight digits. */
const ROUNDING = 1e-6;

/**
 * A position that cannot be traded is exempt from the limits on single assets: concentration, and a short limit of 0.
 * It still counts towards the sums. Selling everything else always meets those, unless such positions break them alone.
 */
export function hardLimits({ name, holdings, untradable, policy }: ManagerProblem): HardLimits {
  const lower = new Float64Array(holdings.length);
  const upper = new Float64Array(holdings.length);
  let [stuckGross, stuckShort] = [0, 0];
  for (let i = 0; i < holdings.length; i++) {
    if (!untradable[i]) continue;
    stuckGross += Math.abs(holdings[i]);
    stuckShort += Math.max(0, -holdings[i]);
  }
  const refuse = (limit: 'leverage' | 'short', used: number): never => {
    throw new PortfolioError(
      'infeasible',
      `The problem of ${name ?? 'the manager'} is infeasible: the positions that cannot be traded add up to ` +
        `${Number(used.toPrecision(6))}, above its ${limit} limit of ${policy[limit]}.`,
    );
  };
  if (stuckGross > policy.leverage + ROUNDING) refuse('leverage', stuckGross);
  if (policy.short > 0 && stuckShort > policy.short + ROUNDING) refuse('short', stuckShort);

  const [mayHold, mayShort] = [stuckGross < policy.leverage, stuckShort < policy.short];
  const most = mayHold ? policy.concentration : 0;
  for (let i = 0; i < holdings.length; i++) {
    if (untradable[i]) continue;
    lower[i] = (mayShort ? 0 - most : 0) - holdings[i];
    upper[i] = most - holdings[i];
  }
  return {
    lower,
    upper,
    leverage: mayHold ? policy.leverage : Infinity,
    short: mayHold && mayShort ? policy.short : Infinity,
  };
}
