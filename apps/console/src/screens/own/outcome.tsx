import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import { bp, dollars, share } from '../../ui/format';
import { Columns, Stat, Stats } from '../../ui/layout';
import { savingTone } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { Premiums, Trades } from './lists';

const OUTCOME = graphql(`
  query OwnOutcome($id: ID!) {
    rebalance(id: $id) {
      ownResult {
        trades {
          symbol
          weight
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

export const OwnOutcome = ({ id, nav, round }: { id: string; nav: number; round: number }) => (
  <Loaded from={useLive(OUTCOME, { id })}>
    {({ rebalance: { ownResult, allocationReport } }) => {
      if (!ownResult?.expectedCost) return null;
      const { alone, together } = ownResult.expectedCost;
      const fills = allocationReport?.cost;
      return (
        <>
          <Stats>
            <Stat label="Your cost alone" value={bp(alone)} unit="bp" note={dollars(alone * nav)} />
            <Stat
              label="Your part of the net’s cost"
              value={bp(together)}
              unit="bp"
              note={together < 0 ? `You are paid ${dollars(-together * nav)}` : dollars(together * nav)}
            />
            <Stat
              label={alone < together ? 'Cooperating cost you' : 'You saved'}
              value={dollars(Math.abs(alone - together) * nav)}
              tone={savingTone(alone - together)}
              note="By the model"
            />
            <Stat
              label="Realised cost"
              value={bp(fills?.filled ? fills.realised : null)}
              unit="bp"
              note={fills ? `${dollars(fills.realisedDollars)}, ${share(fills.filled)} filled` : 'Not released yet'}
            />
          </Stats>
          <Columns>
            <Trades title="Your final list" trades={ownResult.trades} nav={nav} />
            {round > 0 && <Premiums id={id} round={round} />}
          </Columns>
        </>
      );
    }}
  </Loaded>
);
