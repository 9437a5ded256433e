import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { OwnStandingQuery } from '../../generated/graphql';
import { longDate, roundDollars, roundName, sentence } from '../../ui/format';
import { Columns, Page, Stat, Stats } from '../../ui/layout';
import { Notice, StatusBadge } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { TimeLeft } from '../../ui/time-left';
import { Allocations } from '../rebalance/allocations';
import { OwnList, Premiums } from './lists';
import { OwnOutcome } from './outcome';
import { SendList } from './send-list';

const OWN_STANDING = graphql(`
  query OwnStanding($id: ID!) {
    rebalance(id: $id) {
      id
      tradeDate
      status
      round
      rounds
      deadline
      sealed
      releasedAt
      managers {
        nav
        lastRound
        final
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

export const OwnRebalance = ({ id }: { id: string }) => (
  <Loaded from={useLive(OWN_STANDING, { id })}>
    {({ rebalance }) => (
      <Page
        title={`Rebalance of ${longDate(rebalance.tradeDate)}`}
        badges={<StatusBadge {...rebalance} />}
        note={
          !rebalance.sealed &&
          'Only your key reads your lists. The desk sees the net and, once orders are released, your final shares.'
        }
      >
        <Part {...rebalance} />
      </Page>
    )}
  </Loaded>
);

function Part(rebalance: Rebalance) {
  const { status, round, managers } = rebalance;
  const me = managers.at(0);
  if (!me) return <Empty title="You were not invited to this rebalance" />;
  if (status === 'cancelled' || status === 'failed')
    return <Empty title="Nothing trades">This rebalance {status === 'failed' ? 'failed' : 'was cancelled'}.</Empty>;
  if (me.lastRound == null && (status !== 'open' || round > 0))
    return <Empty title="You sit this one out">The opening closed without a list from you.</Empty>;
  return status === 'open' ? <UnderWay {...rebalance} me={me} /> : <Ended {...rebalance} me={me} />;
}

function UnderWay({ id, round, rounds, deadline, sealed, untradable, me }: Props) {
  const isIn = me.lastRound === round;
  const mayChange = isIn || !me.final;
  const [state, note] = me.final
    ? ['Final', 'It stays as it is through the rounds']
    : isIn
      ? ['Sent', 'You can replace it until the round closes']
      : ['Awaited', round === 0 ? 'Without one you sit this out' : 'Without a new one, your last stands'];
  return (
    <>
      <Stats>
        <Stat
          label="Now taking lists for"
          value={roundName(round)}
          note={round === 0 ? 'Send what you would trade alone' : `of ${rounds} planned`}
        />
        <TimeLeft deadline={deadline!} />
        {!sealed && <Stat label="Your list" value={state} tone={state === 'Awaited' ? 'warn' : 'good'} note={note} />}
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
          {mayChange && <SendList key={round} id={id} round={round} />}
          <Columns>
            {me.lastRound != null && <OwnList id={id} round={me.lastRound} nav={me.nav} />}
            {round > 0 && <Premiums id={id} round={round} />}
          </Columns>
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
      {sealed ? <Sealed /> : <OwnOutcome id={id} nav={me.nav} round={round} />}
      {releasedAt && !sealed && <Allocations id={id} />}
    </>
  );
}

const Sealed = () => (
  <Notice tone="accent" title="This rebalance is sealed, so your lists go through your own client.">
    The client masks each list before it leaves your machine, and the service sees only their sum. A file cannot be sent
    from this page, and your lists, premiums and allocations are not shown here.
  </Notice>
);
