import type { Estimate } from '@netround/contract';
import type { StoredRebalance } from './rebalance.repository';

type Settled = Pick<StoredRebalance, 'costAlone' | 'costUnnetted' | 'costOpening' | 'costFinal'>;

/**
 * A settled rebalance's costs, as fractions of its NAV, or in dollars when given that NAV. Where only sums are known,
 * `unnetted` is the least that it can be: lists cost no less side by side than alone, or than netted.
 */
export function estimateOf({ costAlone, costUnnetted, costOpening, costFinal }: Settled, nav = 1): Estimate {
  const [alone, opening, final] = [nav * costAlone!, nav * costOpening!, nav * costFinal!];
  return { alone, unnetted: costUnnetted === null ? Math.max(alone, opening) : nav * costUnnetted, opening, final };
}
