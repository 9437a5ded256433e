import type { Firm } from './firm';
import { aimOf } from './limits/feasibility';
import { leastMultiplier } from './limits/multiplier';
import { leverageOf, type Region, turnoverOf } from './limits/region';
import { clamp, minimiseScalar } from './scalar';

/**
 * argmin g(z) − y z + h/2 (z − net)² over `region`.
 *
 * Turnover, leverage and each sector's exposure get a multiplier. Given those, every asset has a closed form. Each
 * multiplier is the least that meets its limit with the inner ones re-solved, so one that does not bind stays at 0
 * and costs no search.
 */
export function zUpdate(
  firm: Firm,
  net: Float64Array,
  dual: Float64Array,
  penalty: Float64Array,
  region: Region = aimOf(firm),
): Float64Array {
  const { costs, costWeight, borrowWeight, holdings } = firm;
  const z = new Float64Array(net.length);

  // Leverage's |W + z| is (W + z) + 2 max(0, −(W + z)): a slope, and a fee on shorts.
  const solveAsset = (j: number, onTurnover: number, onLeverage: number, onSector: number): number => {
    const free = minimiseScalar(
      onSector + onLeverage - dual[j] - penalty[j] * net[j],
      penalty[j],
      costWeight * costs.halfSpread[j] + onTurnover,
      costWeight * costs.impact[j],
      borrowWeight * costs.borrowRate[j] + 2 * onLeverage,
      holdings[j],
    );
    return (z[j] = clamp(free, -region.cap[j], region.cap[j]));
  };

  const solveSectors = (onTurnover: number, onLeverage: number): void => {
    for (let j = 0; j < z.length; j++) solveAsset(j, onTurnover, onLeverage, 0);
    for (const { assets, held, min, max } of region.sectors) {
      const exposure = (onSector: number): number =>
        assets.reduce((total, j) => total + solveAsset(j, onTurnover, onLeverage, onSector), held);
      if (exposure(0) > max) leastMultiplier((price) => exposure(price) - max);
      else leastMultiplier((price) => min - exposure(-price));
    }
  };

  leastMultiplier((onTurnover) => {
    leastMultiplier((onLeverage) => {
      solveSectors(onTurnover, onLeverage);
      return leverageOf(holdings, z) - region.leverage;
    });
    return turnoverOf(z) - region.turnover;
  });
  return z;
}
