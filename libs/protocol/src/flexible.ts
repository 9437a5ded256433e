import type { Standing } from './bound';
import type { Firm } from './firm';
import { netOf, type TradeList } from './lists';
import { clamp } from './scalar';
import type { Settings } from './settings';
import type { Signal } from './signal';

/** What a manager with no optimiser says of each line of its list, so that the rounds can be answered for it. */
export interface Flexibility {
  /** The share of the line that must trade today, from 0 to 1. */
  readonly least: Float64Array;
  /** The most that it would pay to trade one more dollar today and not tomorrow, as a fraction of that dollar. */
  readonly urgency: Float64Array;
}

/** 20 basis points. At 2% volatility and a spread of 5, the last share of 0.34% of a day's volume costs that. */
export const USUAL_URGENCY = 0.002;

/** The same terms for every line of a list. */
export const flexibilityOf = ({ assets }: TradeList, least: number, urgency = USUAL_URGENCY): Flexibility => ({
  least: new Float64Array(assets.length).fill(least),
  urgency: new Float64Array(assets.length).fill(urgency),
});

type Opened = Standing & { readonly final?: boolean; readonly flexible?: Flexibility };

/**
 * The net by which a flexible line is judged costly in a round: that of the opening lists. The flow signal hides the
 * optimisers' lists, so there they are left out. Rounds that run for a firm limit's sake have none: any line may give way.
 */
export function crowdIn(
  firm: Firm,
  settings: Settings,
  round: number,
  all: readonly Opened[],
): Float64Array | undefined {
  if (round > settings.rounds) return undefined;
  const heard = settings.signal === 'flow' ? all.filter(({ final, flexible }) => final || flexible) : all;
  return netOf(
    firm,
    heard.map((list) => ({ ...list, weights: list.opening })),
  );
}

/**
 * A flexible list's standing once it answers a signal. With q its opening list, its objective is
 *
 *     f(x) = costWeight · Σ urgency · |q − x|          each x between least · q and q
 *
 * f is known, so the bound is f itself. The first premiums overshoot, so no line is held back further than its `crowd`
 * calls for.
 */
export function answerFlexibly<List extends Standing>(
  firm: Firm,
  before: List,
  { least, urgency }: Flexibility,
  { premium, stiffness, anchor }: Signal,
  crowd: Float64Array | undefined,
): List {
  let bound = 0;
  const weights = before.opening.map((wish, i) => {
    const [j, side, whole] = [before.assets[i], Math.sign(wish), Math.abs(wish)];
    const worth = firm.costWeight * urgency[i];
    const floor = Math.max(least[i], crowd ? affordable(firm, j, side * crowd[j], urgency[i]) : 0);
    const size = clamp(side * anchor[i] + (worth - side * premium[i]) / stiffness[i], floor * whole, whole);
    bound += worth * (whole - size);
    return size === 0 ? 0 : side * size;
  });
  return { ...before, weights, bound };
}

/** The share of a net whose last unit costs no more than `urgency`: spread/2 + 1.5 κ √z ≤ urgency. 1 against the net. */
function affordable({ costs }: Firm, j: number, net: number, urgency: number): number {
  const room = urgency - costs.halfSpread[j];
  if (net <= 0 || room >= 1.5 * costs.impact[j] * Math.sqrt(net)) return 1;
  return room > 0 ? (room / (1.5 * costs.impact[j])) ** 2 / net : 0;
}
