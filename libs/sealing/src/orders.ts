import {
  type TradingContext,
  type CheckedLines,
  exactShares,
  type Instrument,
  type RoundedLine,
  wholeLots,
  withinLimits,
} from '@netround/execution';
import { type Breach, isTradable } from '@netround/protocol';

/** The shares that all managers together buy and sell of one asset. */
export interface Gross {
  readonly bought: number;
  readonly sold: number;
}

/** How much of its line each buyer and each seller of an asset has got. */
export interface Fractions {
  readonly buyFraction: number;
  readonly sellFraction: number;
}

/** One manager's trade, rounded as in an open rebalance. */
export function sharesOf(weight: number, nav: number, asset: Omit<Instrument, 'position'>): number {
  const instrument = { ...asset, position: 0 };
  return wholeLots(exactShares(weight, nav, instrument), instrument);
}

/** The net as a line for each tradable asset: from the last sum or, if that failed, the settled net to the nearest lot. */
export function netLines(
  { firm, assets }: TradingContext,
  settled: Float64Array,
  gross?: readonly Gross[],
): RoundedLine[] {
  const lines = assets.map((asset, j) => {
    const exact = exactShares(settled[j], firm.nav, asset);
    if (!gross) return { managerId: '', asset: j, exact, shares: wholeLots(exact, asset) };
    // An order is moved towards `exact` to meet a limit, and must stay within what the managers can take.
    const { bought, sold } = gross[j];
    return { managerId: '', asset: j, exact: Math.min(bought, Math.max(-sold, exact)), shares: bought - sold };
  });
  return lines.filter(({ asset }) => isTradable(firm.assets[asset]));
}

/** Where rounding alone breaks a limit, moves orders towards the settled net: at most a lot for each manager. */
export function netWithinLimits(
  context: TradingContext,
  lines: readonly RoundedLine[],
  accepted: readonly Breach[],
  seed: string,
  managers: number,
): CheckedLines {
  let checked = withinLimits(context, lines, accepted, seed);
  for (let lots = 1; lots < managers && checked.nudged.length > 0 && checked.unaccepted.length > 0; lots++) {
    checked = withinLimits(context, checked.lines, accepted, seed);
  }
  return {
    ...checked,
    nudged: lines.filter(({ shares }, i) => shares !== checked.lines[i].shares).map((l) => l.asset),
  };
}

/**
 * From the signed shares ordered and traded. Crossed shares fill, and the longer side shares them and the fills pro
 * rata. Without the gross nobody knows how much crossed, so both sides take the fraction of the order that has filled.
 */
export function fractionsOf(ordered: number, traded: number, gross?: Gross): Fractions {
  const of = (available: number, wanted: number): number => (available >= wanted ? 1 : available / wanted);
  if (gross) {
    return { buyFraction: of(gross.sold + traded, gross.bought), sellFraction: of(gross.bought - traded, gross.sold) };
  }
  const fraction = of(Math.abs(traded), Math.abs(ordered));
  return { buyFraction: fraction, sellFraction: fraction };
}

/** Whole shares, towards zero, so that managers never take more than there is. Fifteen digits keep 0.29 · 100 at 29. */
export const allocatedOf = (shares: number, { buyFraction, sellFraction }: Fractions): number =>
  Math.trunc(Number((shares * (shares > 0 ? buyFraction : sellFraction)).toPrecision(15))) || 0;

/**
 * What all buyers and all sellers get if the order fills, and the most of the shares so far that can be left to nobody.
 * Where a side gets only a fraction, each of its managers rounds down by less than a share, and nobody else knows by how much.
 */
export function claimsOf(
  ordered: number,
  traded: number,
  managers: number,
  gross?: Gross,
): Gross & { unclaimed: number } {
  const [buying, selling] = [Math.max(ordered, 0), Math.max(-ordered, 0)];
  const crossed = gross ? Math.max(0, Math.min(gross.bought - buying, gross.sold - selling)) : 0;
  const { buyFraction, sellFraction } = fractionsOf(ordered, traded, gross);
  const isWhole = [buyFraction, sellFraction].every(Number.isInteger);
  const unclaimed = isWhole ? 0 : Math.min(managers - 1, crossed + Math.abs(traded));
  return { bought: crossed + buying, sold: crossed + selling, unclaimed };
}
