import type { Standing } from './bound';
import { turnoverOf } from './limits/region';

/** A list is cut back if it keeps less than this share of what the others' lists keep of their openings. */
const CUT_BACK = 0.8;

/**
 * Whether the rounds shrank each list far more than the others'. A manager who opens with more than it means to trade
 * moves the premiums, and then falls back like this. Undefined where there is nothing to compare.
 */
export function areCutBack(lists: readonly Pick<Standing, 'opening' | 'weights'>[]): (boolean | undefined)[] {
  const kept = lists.map(({ opening, weights }) => turnoverOf(weights) / turnoverOf(opening));
  return kept.map((own, m) => {
    const others = kept.filter((share, i) => i !== m && Number.isFinite(share)).sort((a, b) => a - b);
    if (others.length === 0 || !Number.isFinite(own)) return undefined;
    const median = (others[(others.length - 1) >> 1] + others[others.length >> 1]) / 2;
    return own < CUT_BACK * median;
  });
}
