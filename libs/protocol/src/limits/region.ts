import { isTradable } from '../costs';
import type { FirmInputs } from '../firm';

/** Limits on the firm's net, as people state them. Weights are fractions of the firm's NAV. */
export interface FirmLimits {
  /** |net trade| in dollars over dollar volume, per asset. */
  readonly participation?: number;
  /** The l1 norm of the net trade. */
  readonly turnover?: number;
  /** The l1 norm of the net holdings after the trade. */
  readonly leverage?: number;
  /** Bounds on the sum of those holdings over a sector. */
  readonly exposures?: readonly { readonly sector: string; readonly min?: number; readonly max?: number }[];
}

export interface Sector {
  readonly name: string;
  readonly assets: readonly number[];
  /** The sector's exposure before the trade. */
  readonly held: number;
  readonly min: number;
  readonly max: number;
}

/** The net trades that the limits allow, the paper's 𝒵. A limit that is not set is infinite. */
export interface Region {
  /** The largest |net trade| in each asset. */
  readonly cap: Float64Array;
  readonly turnover: number;
  readonly leverage: number;
  /** The sectors that have a limit. No asset is in two. */
  readonly sectors: readonly Sector[];
}

export function regionOf({ assets, nav, holdings, limits = {} }: FirmInputs): Region {
  const { participation = Infinity, turnover = Infinity, leverage = Infinity, exposures = [] } = limits;
  const cap = new Float64Array(assets.length);
  assets.forEach((asset, j) => (cap[j] = isTradable(asset) ? (participation * asset.dollarVolume) / nav : 0));

  const sectors = [...new Set(exposures.map(({ sector }) => sector))].map((name): Sector => {
    const members = assets.flatMap((asset, j) => (asset.sector === name ? [j] : []));
    const bounds = exposures.filter(({ sector }) => sector === name);
    return {
      name,
      assets: members,
      held: sumOver(members, holdings),
      min: Math.max(...bounds.map(({ min }) => min ?? -Infinity)),
      max: Math.min(...bounds.map(({ max }) => max ?? Infinity)),
    };
  });
  return { cap, turnover, leverage, sectors };
}

/** Whether a limit ties one asset's trade to another's, so that the z-update may have to search. */
export const isCoupled = (region: Region): boolean =>
  region.turnover < Infinity || region.leverage < Infinity || region.sectors.length > 0;

/**
 * The region with each limit moved inwards by a fraction of itself. A sector's band never shrinks past its middle, nor
 * out of the sector's reach.
 */
export function tighten(region: Region, margin: number): Region {
  const keep = 1 - margin;
  const cap = region.cap.map((most) => most * keep);
  const sectors = region.sectors.map((sector) => {
    const { assets, held, min, max } = sector;
    const reach = sumOver(assets, cap);
    const step = (bound: number, spare: number): number =>
      Number.isFinite(bound) ? Math.max(0, Math.min(margin * exposureScale(bound), (max - min) / 2, spare)) : 0;
    return { ...sector, min: min + step(min, held + reach - min), max: max - step(max, max - (held - reach)) };
  });
  return { cap, turnover: region.turnover * keep, leverage: region.leverage * keep, sectors };
}

/** The size of an exposure bound. A bound may be 0, so it counts as at least 5% of NAV. */
export const exposureScale = (bound: number): number => Math.max(Math.abs(bound), 0.05);

export const sumOver = (assets: readonly number[], vector: Float64Array): number =>
  assets.reduce((total, j) => total + vector[j], 0);

export function turnoverOf(trade: Float64Array): number {
  let total = 0;
  for (let j = 0; j < trade.length; j++) total += Math.abs(trade[j]);
  return total;
}

export function leverageOf(holdings: Float64Array, trade: Float64Array): number {
  let total = 0;
  for (let j = 0; j < trade.length; j++) total += Math.abs(holdings[j] + trade[j]);
  return total;
}
