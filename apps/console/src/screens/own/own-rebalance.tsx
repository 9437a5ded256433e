import type { ReactNode } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { OwnStandingQuery, PartFragment } from '../../generated/graphql';
import { longDate, roundDollars, roundName, sentence } from '../../ui/format';
import { Columns, Page, Stat, Stats } from '../../ui/layout';
import { Notice, StageBadge, type Tone } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { TimeLeft } from '../../ui/time-left';
import { Allocations } from '../rebalance/allocations';
import { isOpening, mayComeAndGo } from '../rebalance/stages';
import { OwnList, Premiums, useIsFlexible } from './lists';
import { LodgedFate } from './lodged';
import { OwnOutcome } from './outcome';
import { Out, OwnQuestion, WithdrawOrReturn } from './participation';
import { Remainder } from './remainder';
import { SendList } from './send-list';

const OWN_STANDING = graphql(`
  query OwnStanding($id: ID!) {
    rebalance(id: $id) {
      id
      tradeDate
      status
      stage
      round
      rounds
      deadline
      sealed
      releasedAt
      managers {
        ...Part
      }
      untradable {
        symbol
        reason
      }
    }
  }
`);

type Rebalance = OwnStandingQuery['rebalance'];
type Props = Rebalance & { me: Rebalance['managers'][number] };

export const OwnRebalance = ({ id, children }: { id: string; children?: ReactNode }) => (
  <Loaded from={useLive(OWN_STANDING, { id })}>
    {({ rebalance }) => (
      <Page
        title={`Rebalance of ${longDate(rebalance.tradeDate)}`}
        badges={<StageBadge {...rebalance} />}
        actions={<Actions {...rebalance} />}
        note={
          !rebalance.sealed &&
          'Only your key reads your lists. The desk sees the net and, once orders are released, your final shares.'
        }
      >
        <LodgedFate {...rebalance} />
        {children}
        <Part {...rebalance} />
      </Page>
    )}
  </Loaded>
);

function Actions(rebalance: Rebalance) {
  const me = rebalance.managers.at(0);
  return me && mayComeAndGo(rebalance, me) && <WithdrawOrReturn id={rebalance.id} me={me} />;
}

function Part(rebalance: Rebalance) {
  const { id, status, managers } = rebalance;
  const me = managers.at(0);
  if (!me) return <Empty title="You were not invited to this rebalance" />;
  if (status === 'cancelled' || status === 'failed')
    return <Empty title="Nothing trades">This rebalance {status === 'failed' ? 'failed' : 'was cancelled'}.</Empty>;
  const hasMissed = me.lastRound == null && !isOpening(rebalance);
  // A new list takes back a withdrawal, so the form stays while the rounds run.
  if (me.out && (me.out !== 'withdrawn' || status !== 'open' || hasMissed)) return <Out out={me.out} />;
  if (hasMissed) return <Empty title="You sit this one out">The opening closed without a list from you.</Empty>;
  return (
    <>
      {me.out && <Out out={me.out} />}
      {me.undecided && <OwnQuestion id={id} me={me} />}
      {status === 'open' ? <UnderWay {...rebalance} me={me} /> : <Ended {...rebalance} me={me} />}
    </>
  );
}

function stateOf(
  { out, final, lastRound }: PartFragment,
  round: number,
  isFlexible: boolean,
): [state: string, Tone, note: string] {
  if (out) return ['Withdrawn', 'warn', 'A new list brings you back in'];
  if (isFlexible) return ['Flexible', 'good', 'The rounds are answered for you'];
  if (final) return ['Final', 'good', 'You can correct it while a round is open'];
  if (lastRound === round) return ['Sent', 'good', 'You can replace it until the round closes'];
  return ['Awaited', 'warn', round === 0 ? 'Without one you sit this out' : 'Without a new one, your last stands'];
}

function UnderWay({ id, tradeDate, round, rounds, deadline, sealed, untradable, me }: Props) {
  const isFlexible = useIsFlexible(id, sealed ? null : me.lastRound);
  const [state, tone, note] = stateOf(me, round, isFlexible);
  return (
    <>
      <Stats>
        <Stat
          label="Now taking lists for"
          value={roundName(round)}
          note={round === 0 ? 'Send what you would trade alone' : `of ${rounds} planned`}
        />
        <TimeLeft deadline={deadline!} />
        {!sealed && <Stat label="Your list" value={state} tone={tone} note={note} />}
        <Stat label="Your NAV" value={roundDollars(me.nav)} note="Weights are fractions of this" />
      </Stats>
      {untradable.length > 0 && (
        <Notice tone="warn" title="These cannot be traded today:">
          {untradable.map(({ symbol, reason }) => `${symbol} (${sentence(reason).toLowerCase()})`).join(', ')}
        </Notice>
      )}
      {sealed ? (
        <Sealed />
      ) : (
        <>
          {me.lastRound != null && (
            <Columns>
              <OwnList id={id} round={me.lastRound} nav={me.nav} />
              {round > 0 && <Premiums id={id} round={round} />}
            </Columns>
          )}
          <SendList id={id} tradeDate={tradeDate} round={round} me={me} isFlexible={isFlexible} />
        </>
      )}
    </>
  );
}

function Ended({ id, status, round, sealed, releasedAt, me }: Props) {
  return (
    <>
      {status === 'needs_review' && (
        <Notice tone="warn" title="Held for review.">
          Nothing trades unless an admin accepts it.
        </Notice>
      )}
      {sealed ? <Sealed /> : <OwnOutcome id={id} me={me} round={round} />}
      {releasedAt && !sealed && <Remainder id={id} />}
      {releasedAt && !sealed && <Allocations id={id} />}
    </>
  );
}

const Sealed = () => (
  <Notice tone="accent" title="This rebalance is sealed, so your lists go through your own client.">
    The client masks each list before it leaves your machine, and the service sees only their sum. A file cannot be sent
    from this page, a list cannot be withdrawn, and your lists, premiums and allocations are not shown here.
  </Notice>
);
