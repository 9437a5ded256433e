import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { PartFragment } from '../../generated/graphql';
import { bp, dollars, plural, roundName, filledShare } from '../../ui/format';
import { Columns, Stat, Stats } from '../../ui/layout';
import { savingTone, Warnings } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { HeldBack } from './held-back';
import { OwnList, Premiums, Trades } from './lists';

const OUTCOME = graphql(`
  query OwnOutcome($id: ID!) {
    rebalance(id: $id) {
      ownResult {
        trades {
          symbol
          weight
        }
        heldBack {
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
      const { trades, leftOut, warnings, heldBack } = ownResult;
      const isTrimmed = Boolean(heldBack?.length);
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
            <Stat
              label="If nobody else traded"
              value={bp(alone)}
              unit="bp"
              note={`${dollars(alone * nav)} for your whole list, alone in the market`}
            />
            <Stat
              label="Your part of the net’s cost"
              value={bp(together)}
              unit="bp"
              note={
                together < 0
                  ? `A gain of ${dollars(-together * nav)}, from trading against the net`
                  : dollars(together * nav)
              }
            />
            <Stat
              label={alone < together ? 'More than alone' : fills ? 'You saved' : 'You would save'}
              value={dollars(Math.abs(alone - together) * nav)}
              tone={savingTone(alone - together)}
              note={
                alone < together
                  ? '“Alone” ignores the others’ trades'
                  : isTrimmed
                    ? 'By the model. What is held back has its cost still to come'
                    : 'By the model'
              }
            />
            <Stat
              label="Realised cost"
              value={bp(fills?.filled ? fills.realised : null)}
              unit="bp"
              note={fills ? `${dollars(fills.realisedDollars)}, ${filled}` : 'Not released yet'}
            />
          </Stats>
          {heldBack && <HeldBack lines={heldBack} trades={trades} nav={nav} />}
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
