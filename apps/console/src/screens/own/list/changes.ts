import { graphql } from '../../../generated';
import type { LineFragment } from '../../../generated/graphql';

graphql(`
  fragment Line on SubmissionLines {
    symbol
    weight
    shares
    dollars
    least
    urgency
  }
`);

export const LAST_LIST = graphql(`
  query LastList {
    ownLastList {
      list {
        rebalanceId
        tradeDate
        lines {
          ...Line
        }
      }
    }
  }
`);

export type Change = 'New' | 'Same' | 'Changed' | 'Reversed';

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.abs(a);

/** Prices and the NAV move between days, so a line is the same if it is so in any unit. */
function changeOf(line: LineFragment, last?: LineFragment): Change {
  if (!last) return 'New';
  if (line.weight * last.weight < 0) return 'Reversed';
  return (['shares', 'dollars', 'weight'] as const).some((unit) => isNear(line[unit], last[unit])) ? 'Same' : 'Changed';
}

/** How each line that trades differs from the last list's, and which of those are gone. */
export function changesSince(last: readonly LineFragment[], lines: readonly LineFragment[]) {
  const trading = (all: readonly LineFragment[]) => all.filter(({ weight }) => weight !== 0);
  const before = new Map(trading(last).map((line) => [line.symbol, line]));
  const changes = new Map(trading(lines).map((line) => [line.symbol, changeOf(line, before.get(line.symbol))]));
  return { before, changes, dropped: [...before.keys()].filter((symbol) => !changes.has(symbol)) };
}
