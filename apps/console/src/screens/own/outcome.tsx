import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { PartFragment } from '../../generated/graphql';
import { bp, dollars, plural, roundName, filledShare } from '../../ui/format';
import { Columns, Stat, Stats } from '../../ui/layout';
import { savingTone, Warnings } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { OwnList, Premiums, Trades } from './lists';

const OUTCOME = graphql(`
  query OwnOutcome($id: ID!) {
    rebalance(id: $id) {
      ownResult {
        trades {
          symbol
          weight
        }
        warnings
        leftOut {
          symbol
          reason
        }
        expectedCost {
          alone
          together
        }
      }
      allocationReport {
        cost {
          realised
          realisedDollars
          filled
        }
      }
    }
  }
`);

export const OwnOutcome = ({ id, me, round }: { id: string; me: PartFragment; round: number }) => (
  <Loaded from={useLive(OUTCOME, { id })}>
    {({ rebalance: { ownResult, allocationReport } }) => {
      if (!ownResult?.expectedCost) return null;
      const { alone, together } = ownResult.expectedCost;
      const { nav, undecided, lastRound, tradedRound } = me;
      const { trades, leftOut, warnings } = ownResult;
      const fills = allocationReport?.cost;
      const filled =
        leftOut.length > 0
          ? `${plural(leftOut.length, 'line')} left out, ${filledShare(fills?.filled)} of the rest filled`
          : `${filledShare(fills?.filled)} filled`;
      return (
        <>
          {/* While it is undecided, the question above says what the one warning does. */}
          {!undecided && <Warnings items={warnings} />}
          <Stats>
            <Stat label="Your cost alone" value={bp(alone)} unit="bp" note={dollars(alone * nav)} />
            <Stat
              label="Your part of the net’s cost"
              value={bp(together)}
              unit="bp"
              note={together < 0 ? `You are paid ${dollars(-together * nav)}` : dollars(together * nav)}
            />
            <Stat
              label={
                fills
                  ? alone < together
                    ? 'Cooperating cost you'
                    : 'You saved'
                  : alone < together
                    ? 'Cooperating would cost you'
                    : 'You would save'
              }
              value={dollars(Math.abs(alone - together) * nav)}
              tone={savingTone(alone - together)}
              note="By the model"
            />
            <Stat
              label="Realised cost"
              value={bp(fills?.filled ? fills.realised : null)}
              unit="bp"
              note={fills ? `${dollars(fills.realisedDollars)}, ${filled}` : 'Not released yet'}
            />
          </Stats>
          <Columns>
            <Trades
              title={undecided ? 'The list that would trade' : 'Your final list'}
              note={
                tradedRound != null &&
                `As it stood after ${tradedRound === 0 ? 'the opening' : roundName(tradedRound).toLowerCase()}`
              }
              trades={trades}
              leftOut={leftOut}
              nav={nav}
            />
            {undecided ? (
              <OwnList id={id} round={lastRound!} nav={nav} />
            ) : (
              round > 0 && <Premiums id={id} round={round} />
            )}
          </Columns>
        </>
      );
    }}
  </Loaded>
);
