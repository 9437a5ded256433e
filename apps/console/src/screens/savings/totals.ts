import { graphql } from '../../generated';
import type { DayFragment } from '../../generated/graphql';

graphql(`
  fragment Day on SavingsDay {
    tradeDate
    nav
    realised
    alphaGivenUp
    rebalances
    shadow {
      rebalances
      crossing
      rounds
      alphaGivenUp
    }
    estimate {
      unnetted
      opening
      final
    }
  }
`);

/** Without the dates that had only shadow mode. */
export const released = (days: readonly DayFragment[]): DayFragment[] =>
  days.filter(({ rebalances }) => rebalances > 0);

export const netting = ({ estimate }: DayFragment): number => estimate.unnetted - estimate.opening;
export const rounds = ({ estimate }: DayFragment): number => estimate.opening - estimate.final;

export const sum = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((total, item) => total + of(item), 0);

export function runningSum(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => (total += value));
}

/** In dollars. The realised cost is set beside the estimate for the same days: those that are wholly filled. */
export function totalsOf(days: readonly DayFragment[]) {
  const filled = days.filter(({ realised }) => realised != null);
  return {
    unnetted: sum(days, ({ estimate }) => estimate.unnetted),
    netting: sum(days, netting),
    rounds: sum(days, rounds),
    saved: sum(days, netting) + sum(days, rounds),
    alphaGivenUp: sum(days, ({ alphaGivenUp }) => alphaGivenUp ?? 0),
    daysWithoutAlpha: days.filter(({ alphaGivenUp }) => alphaGivenUp == null).length,
    filledDays: filled.length,
    realised: sum(filled, ({ realised }) => realised!),
    estimated: sum(filled, ({ estimate }) => estimate.final),
  };
}
