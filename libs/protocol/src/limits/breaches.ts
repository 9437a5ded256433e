import { isTradable } from '../costs';
import type { Firm } from '../firm';
import { exposureScale, leverageOf, sumOver, turnoverOf } from './region';

export const LIMIT_NAMES = ['participation', 'turnover', 'leverage', 'exposure'] as const;

/** Where a net stands against one limit, in that limit's own unit. */
export interface LimitUse {
  readonly limit: (typeof LIMIT_NAMES)[number];
  /** The asset, for participation. */
  readonly symbol?: string;
  /** The sector, for an exposure. */
  readonly sector?: string;
  readonly value: number;
  readonly bound: number;
  /** How far `value` is past `bound`; negative when there is room. */
  readonly excess: number;
}

/** A limit that the net breaks. */
export type Breach = LimitUse;

/** A net this close to a limit is on it: the rest is floating-point rounding. */
export const SLACK = 1e-9;

/** The net against every limit that is set: one entry per tradable asset for participation, and per sector bound. */
export function limitUse(firm: Firm, net: Float64Array): LimitUse[] {
  const { participation, turnover, leverage } = firm.limits ?? {};
  const uses: LimitUse[] = [];
  const atMost = (value: number, bound: number) => ({ value, bound, excess: value - bound });

  if (participation !== undefined) {
    firm.assets.forEach((asset, j) => {
      if (!isTradable(asset)) return;
      const share = (Math.abs(net[j]) * firm.nav) / asset.dollarVolume;
      uses.push({ limit: 'participation', symbol: asset.symbol, ...atMost(share, participation) });
    });
  }
  if (turnover !== undefined) uses.push({ limit: 'turnover', ...atMost(turnoverOf(net), turnover) });
  if (leverage !== undefined) uses.push({ limit: 'leverage', ...atMost(leverageOf(firm.holdings, net), leverage) });
  for (const { name: sector, assets, held, min, max } of firm.region.sectors) {
    const value = held + sumOver(assets, net);
    if (min > -Infinity) uses.push({ limit: 'exposure', sector, value, bound: min, excess: min - value });
    if (max < Infinity) uses.push({ limit: 'exposure', sector, ...atMost(value, max) });
  }
  return uses;
}

export const breachesOf = (firm: Firm, net: Float64Array): Breach[] =>
  limitUse(firm, net).filter(({ excess }) => excess > SLACK);

/** The worst breach as a fraction of its limit, so that breaches in different units compare. 0 when there is none. */
export function severity(breaches: readonly Breach[]): number {
  const size = ({ limit, bound }: Breach): number => (limit === 'exposure' ? exposureScale(bound) : bound || SLACK);
  return breaches.reduce((worst, breach) => Math.max(worst, breach.excess / size(breach)), 0);
}
