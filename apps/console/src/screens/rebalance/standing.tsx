import { graphql } from '../../generated';
import type { LikelySlip, StandingQuery } from '../../generated/graphql';
import { bp, dollars, plural, ratio, roundDollars, roundName, share } from '../../ui/format';
import { Stat, Stats } from '../../ui/layout';
import { Notice, savingTone } from '../../ui/marks';
import { TimeLeft } from '../../ui/time-left';
import { Outcome } from './outcome';
import { Undecided } from './participation';

export const STANDING = graphql(`
  query Standing($id: ID!) {
    rebalance(id: $id) {
      id
      tradeDate
      status
      stage
      round
      rounds
      deadline
      settle
      signal
      sealed
      releasedAt
      managers {
        ...Part
      }
      history {
        round
        openedAt
        closedAt
        answered
        summary {
          cost
          residuals {
            primal
            dual
          }
          breaches {
            limit
          }
        }
      }
      result {
        nav
        note
        cost {
          unnetted
          opening
          final
        }
        savings {
          crossing
          isCrossingAtLeast
          rounds
          alphaGivenUp
          shadow
          shadowAlphaGivenUp
        }
        settlement {
          round
          explanation
        }
        breaches {
          ...Use
        }
      }
      realisedCost {
        realised
        realisedDollars
        filled
        verdict
      }
    }
  }
`);

export type RebalanceStanding = StandingQuery['rebalance'];

const navOf = ({ managers }: RebalanceStanding): number => managers.reduce((total, { nav }) => total + nav, 0);

/** In a sealed rebalance a manager's `lastRound` moves only when the round closes, so the round itself is asked. */
export const answeredNow = ({ round, history }: Pick<RebalanceStanding, 'round' | 'history'>): Set<string> =>
  new Set(history?.[round]?.answered);

export function describeTerms(rebalance: RebalanceStanding): string {
  const { managers, rounds, settle, signal } = rebalance;
  const plan =
    rounds === 0 ? 'plain netting' : signal === 'flow' ? '1 round on the final lists' : plural(rounds, 'round');
  return `${plural(managers.length, 'manager')} · ${roundDollars(navOf(rebalance))} NAV · ${plan}${settle === 'opening' ? ' in shadow mode' : ''}`;
}

/** Where a rebalance stands, in one row of figures. */
export function Standing(rebalance: RebalanceStanding) {
  return (
    <>
      <Undecided {...rebalance} />
      {!rebalance.releasedAt && <LikelySlips {...rebalance} />}
      {rebalance.status === 'open' ? <UnderWay {...rebalance} /> : <Outcome {...rebalance} />}
    </>
  );
}

const SLIPS: Record<LikelySlip, string> = {
  objective_too_large: 'may have an objective that is far too large beside the premiums, such as an annual one',
  objective_too_small: 'may have an objective that is far too small beside the premiums',
  targets_as_trades: 'may have sent the holdings that it wants as trades',
};

function LikelySlips({ status, managers }: RebalanceStanding) {
  const items = managers.flatMap(({ name, out, likelySlip }) =>
    likelySlip && !out ? `${name} ${SLIPS[likelySlip]}.` : [],
  );
  const mayTrade = status !== 'cancelled' && status !== 'failed';
  return (
    mayTrade &&
    items.length > 0 && <Notice tone="warn" title="Ask these managers, who have been told too:" items={items} />
  );
}

function UnderWay(rebalance: RebalanceStanding) {
  const { round, rounds, deadline, managers, history } = rebalance;
  const expected = managers.filter(
    ({ lastRound, final, out }) => !out && (round === 0 || lastRound === round || (lastRound != null && !final)),
  );
  const answered = answeredNow(rebalance);
  const awaited = expected.filter(({ id }) => !answered.has(id));
  const costs = (history ?? []).flatMap(({ summary }) => (summary ? [summary.cost] : []));
  const [opening, latest] = [costs.at(0), costs.at(-1)];
  const saved = costs.length > 1 ? opening! - latest! : undefined;
  const nav = navOf(rebalance);
  return (
    <Stats>
      <Stat
        label="Now taking lists for"
        value={roundName(round)}
        note={
          round > rounds
            ? 'An extra round, to come inside the limits'
            : round === 0
              ? 'What each would trade alone'
              : `of ${rounds} planned`
        }
      />
      <TimeLeft deadline={deadline!} />
      <Stat
        label="Answered"
        value={String(expected.length - awaited.length)}
        unit={`of ${expected.length}`}
        note={
          awaited.length === 1 ? `Waiting for ${awaited[0].name}` : `Waiting for ${plural(awaited.length, 'manager')}`
        }
      />
      <Stat
        label="Cost of the net so far"
        value={bp(latest)}
        unit="bp"
        note={latest === undefined ? 'Known once the opening closes' : dollars(latest * nav)}
      />
      <Stat
        label="Saved by the rounds so far"
        value={dollars(saved && saved * nav)}
        tone={saved ? savingTone(saved) : undefined}
        note={saved === undefined ? 'Known once round 1 closes' : `${share(ratio(saved, opening!))} of the netted cost`}
      />
    </Stats>
  );
}
