/** What the cost model needs to know of an asset. Every rate is a daily fraction. */
export interface AssetCosts {
  /** The whole bid-ask spread, over price. */
  readonly spread: number;
  readonly dailyVolatility: number;
  readonly dollarVolume: number;
  readonly dailyBorrowRate?: number;
  /** The paper's b; 1 if left out. */
  readonly impact?: number;
  readonly halted?: boolean;
  readonly restricted?: boolean;
}

/** Cost coefficients per asset, for trades and holdings that are weights of one NAV. */
export interface CostModel {
  readonly halfSpread: Float64Array;
  /** κ = b · ν · √(NAV / ω): trading a weight z costs κ |z|^1.5 of NAV. Zero for an asset that cannot be traded. */
  readonly impact: Float64Array;
  readonly borrowRate: Float64Array;
}

/** Nobody may trade an asset that is halted or restricted, nor one without volume, which has no finite cost. */
export const isTradable = (asset: Pick<AssetCosts, 'dollarVolume' | 'halted' | 'restricted'>): boolean =>
  asset.dollarVolume > 0 && !asset.halted && !asset.restricted;

export function costModel(assets: readonly AssetCosts[], nav: number): CostModel {
  const halfSpread = new Float64Array(assets.length);
  const impact = new Float64Array(assets.length);
  const borrowRate = new Float64Array(assets.length);
  assets.forEach((asset, j) => {
    halfSpread[j] = asset.spread / 2;
    borrowRate[j] = asset.dailyBorrowRate ?? 0;
    if (isTradable(asset)) {
      impact[j] = (asset.impact ?? 1) * asset.dailyVolatility * Math.sqrt(nav / asset.dollarVolume);
    }
  });
  return { halfSpread, impact, borrowRate };
}

/** The average cost of each unit of a trade in asset `j`: spread/2 + κ √|z|. */
export const unitCost = (costs: CostModel, j: number, trade: number): number =>
  costs.halfSpread[j] + costs.impact[j] * Math.sqrt(Math.abs(trade));

/** tc(z) = Σ spread/2 · |z| + κ · |z|^1.5, as a fraction of NAV. */
export function tradingCost(costs: CostModel, trade: Float64Array): number {
  let total = 0;
  for (let j = 0; j < trade.length; j++) total += Math.abs(trade[j]) * unitCost(costs, j, trade[j]);
  return total;
}

/** borrow(w + z) = Σ borrowRate · max(0, −(w + z)): one day's fee on the short positions after a trade. */
export function borrowCost(costs: CostModel, holdings: Float64Array, trade: Float64Array): number {
  let total = 0;
  for (let j = 0; j < trade.length; j++) total += costs.borrowRate[j] * Math.max(0, -(holdings[j] + trade[j]));
  return total;
}
