import { type AssetCosts, borrowCost, type CostModel, costModel, tradingCost } from './costs';
import { type FirmLimits, type Region, regionOf } from './limits/region';
import { vectorOf } from './lists';

export interface FirmAsset extends AssetCosts {
  readonly symbol: string;
  readonly sector?: string;
}

export interface FirmInputs {
  /** V, the sum of the managers' NAVs, in dollars. */
  readonly nav: number;
  readonly assets: readonly FirmAsset[];
  /** W, the firm's net holdings as weights of its NAV, in the order of `assets`. */
  readonly holdings: Float64Array;
  readonly costWeight: number;
  readonly borrowWeight: number;
  readonly limits?: FirmLimits;
}

/** All that the planner knows of a firm on one day. Plain data, so that it can cross to a worker thread. */
export interface Firm extends FirmInputs {
  readonly costs: CostModel;
  /** The diagonal of the paper's D². */
  readonly scale: Float64Array;
  readonly region: Region;
}

export function defineFirm(inputs: FirmInputs): Firm {
  const costs = costModel(inputs.assets, inputs.nav);
  return { ...inputs, costs, scale: scaleOf(costs.impact), region: regionOf(inputs) };
}

/** g(z) inside the firm's limits: weighted trading cost, plus weighted borrow cost of the net holdings. */
export const firmCost = (firm: Firm, net: Float64Array): number =>
  firm.costWeight * tradingCost(firm.costs, net) + firm.borrowWeight * borrowCost(firm.costs, firm.holdings, net);

/** A usual κ for a fund in large US stocks: 2% volatility, with a NAV of a quarter of a day's volume. */
const USUAL_IMPACT = 0.01;

/** D² = 2κ. Any positive D converges, so an asset with κ = 0 takes the mean of the others. */
function scaleOf(impact: Float64Array): Float64Array {
  let [total, count] = [0, 0];
  for (let j = 0; j < impact.length; j++) {
    total += impact[j];
    if (impact[j] > 0) count++;
  }
  const usual = count > 0 ? total / count : USUAL_IMPACT;
  return vectorOf(impact.length, (j) => 2 * (impact[j] > 0 ? impact[j] : usual));
}
