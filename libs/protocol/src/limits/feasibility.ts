import { ProtocolError } from '../errors';
import type { Firm } from '../firm';
import { clamp } from '../scalar';
import { SLACK } from './breaches';
import { isCoupled, type Region, type Sector, sumOver, tighten, turnoverOf } from './region';

/** The net nears a limit from outside, so the planner aims inside it: by the first of these that leaves any room. */
export const MARGIN = 0.02;
const MARGINS = [0.08, 0.04, MARGIN, 0.01, 0.005, 0.001];

export function aimOf({ region, holdings, limits }: Firm, widest = MARGIN): Region {
  if (!isCoupled(region) && limits?.participation === undefined) return region;
  for (const margin of [widest, ...MARGINS.filter((narrower) => narrower < widest)]) {
    const inside = tighten(region, margin);
    if (!contradictionIn(inside, holdings)) return inside;
  }
  return region;
}

/** Refuses limits that no net trade can meet, given today's holdings and volumes. */
export function assertLimitsCanHold({ region, holdings }: Firm): void {
  if (!isCoupled(region)) return;
  const contradiction = contradictionIn(region, holdings);
  if (contradiction) throw new ProtocolError('contradictory_limits', 'limits', contradiction);
}

/**
 * Exact, by a greedy argument. Each sector must move by at least its distance to its band. That move shrinks positions
 * as far as it can and grows them after. Any turnover left lowers leverage one for one, until the caps or bands stop it.
 */
function contradictionIn(region: Region, holdings: Float64Array): string | undefined {
  const show = (weight: number): string => String(Number(weight.toPrecision(4)));
  let forcedTurnover = 0;
  let leverage = turnoverOf(holdings);
  let reducible = 0;

  for (const { name, assets, held, min, max } of [...region.sectors, unrestricted(region)]) {
    if (min > max) return `The exposure limit on ${name} has its min (${min}) above its max (${max}).`;
    if (assets.length === 0 && (min > 0 || max < 0)) {
      return `The exposure limit on ${name} cannot be met: no asset in the market data has that sector.`;
    }
    const move = clamp(held, min, max) - held;
    const reach = sumOver(assets, region.cap);
    if (Math.abs(move) > reach + SLACK) {
      return `${name} is ${show(Math.abs(move))} outside its exposure limit, but can move only ${show(reach)} today, given the participation limit and the assets that cannot be traded.`;
    }

    let [longs, shorts] = [0, 0];
    for (const j of assets) {
      if (holdings[j] > 0) longs += Math.min(holdings[j], region.cap[j]);
      else shorts += Math.min(-holdings[j], region.cap[j]);
    }
    const shrunk = Math.min(Math.abs(move), move < 0 ? longs : shorts);
    if (move < 0) longs -= shrunk;
    else shorts -= shrunk;
    forcedTurnover += Math.abs(move);
    leverage += Math.abs(move) - 2 * shrunk;
    reducible += Math.min(longs, shorts + (held + move - min)) + Math.min(shorts, longs + (max - held - move));
  }

  if (forcedTurnover > region.turnover + SLACK) {
    return `The exposure limits need a turnover of ${show(forcedTurnover)}, above the turnover limit of ${region.turnover}.`;
  }
  const least = leverage - Math.min(reducible, region.turnover - forcedTurnover);
  if (least > region.leverage + SLACK) {
    return `The other limits let leverage fall only to ${show(least)}, above the leverage limit of ${region.leverage}.`;
  }
  return undefined;
}

/** The assets in no limited sector, as one more sector without bounds. */
function unrestricted({ cap, sectors }: Region): Sector {
  const limited = new Set(sectors.flatMap((sector) => sector.assets));
  const assets = [...cap.keys()].filter((j) => !limited.has(j));
  return { name: '', assets, held: 0, min: -Infinity, max: Infinity };
}
