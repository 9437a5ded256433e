import { bp, dollars, roundDollars, roundName, filledShare } from '../../ui/format';
import { Stat, Stats } from '../../ui/layout';
import { Notice, savingTone } from '../../ui/marks';
import { AlphaGivenUp } from '../savings/alpha-given-up';
import { describeBreach } from './limits';
import { isReleased } from './stages';
import type { RebalanceStanding } from './standing';

/** How a rebalance ended, and what it cost and saved. */
export function Outcome({ status, stage, result, realisedCost }: RebalanceStanding) {
  if (!result) return null;
  const { nav, note, cost, savings, settlement, breaches } = result;
  if (!cost || !savings || !settlement) {
    return (
      <Notice
        tone={status === 'failed' ? 'bad' : 'dim'}
        title={status === 'failed' ? 'It failed, and nothing trades.' : 'It was cancelled, and nothing trades.'}
      >
        {note}
      </Notice>
    );
  }
  const saved = cost.unnetted - cost.final;
  const givenUp = savings.shadow == null ? savings.alphaGivenUp : savings.shadowAlphaGivenUp;
  return (
    <>
      {status === 'needs_review' && (
        <Notice tone="warn" title="An admin must accept or cancel it." items={breaches.map(describeBreach)}>
          {settlement.explanation}
        </Notice>
      )}
      {status === 'completed' && note && (
        <Notice tone="dim" title="Accepted after review:" items={breaches.map(describeBreach)}>
          {note}
        </Notice>
      )}
      <Stats>
        <Stat
          label={savings.isCrossingAtLeast ? 'Not netted, at least' : 'Cost if not netted'}
          value={bp(cost.unnetted)}
          unit="bp"
          note={dollars(cost.unnetted * nav)}
        />
        <Stat label="Netted" value={bp(cost.opening)} unit="bp" note={dollars(cost.opening * nav)} />
        <Stat
          label={`Final (${roundName(settlement.round).toLowerCase()})`}
          value={bp(cost.final)}
          unit="bp"
          note={dollars(cost.final * nav)}
        />
        <Stat
          label={isReleased({ stage }) ? 'Saved, by the model' : 'A release would save'}
          value={dollars(saved * nav)}
          tone={savingTone(saved)}
          note={
            savings.shadow == null
              ? `${roundDollars(savings.crossing * nav)} netting, ${roundDollars(savings.rounds * nav)} rounds`
              : `The rounds would add ${dollars(savings.shadow * nav)}`
          }
        />
        {Boolean(givenUp) && <AlphaGivenUp dollars={givenUp! * nav} />}
        <Stat
          label="Realised cost"
          value={bp(realisedCost?.filled ? realisedCost.realised : null)}
          unit="bp"
          note={
            realisedCost
              ? `${dollars(realisedCost.realisedDollars)}, ${filledShare(realisedCost.filled)} filled`
              : 'Not released yet'
          }
        />
      </Stats>
    </>
  );
}
