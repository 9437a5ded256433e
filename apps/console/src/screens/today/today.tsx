import { Link } from 'wouter';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { TodayQuery } from '../../generated/graphql';
import { dollars, longDate, plural } from '../../ui/format';
import { Columns, Page, Panel } from '../../ui/layout';
import { Notice, StageBadge } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { Actions } from '../rebalance/actions';
import { CostByRound } from '../rebalance/cost-by-round';
import { Participants } from '../rebalance/participants';
import { ReleaseChecks } from '../rebalance/release-checks';
import { describeTerms, STANDING, Standing } from '../rebalance/standing';
import { briefColumns } from '../rebalances/columns';
import { OpenButton } from '../rebalances/open';
import { SavedSoFar } from '../savings/charts';
import { released, totalsOf } from '../savings/totals';
import { FirstSteps } from './first-steps';
import { Scheduled } from './scheduled';

const TODAY = graphql(`
  query Today($withCosts: Boolean = true) {
    open: rebalances(status: open, limit: 20) {
      items {
        id
        tradeDate
        status
      }
    }
    held: rebalances(status: needs_review, limit: 20) {
      items {
        id
        tradeDate
        status
      }
    }
    recent: rebalances(limit: 7) {
      items {
        ...Listed
      }
    }
    savings(days: 20) {
      ...Day
    }
  }
`);

export function Today() {
  return (
    <Loaded from={useLive(TODAY, {}, /^(rebalance|participant|orders|fills)\./)}>
      {(data) => {
        const current = data.open.items.at(0) ?? data.recent.items.at(0);
        return current ? <Current key={current.id} id={current.id} {...data} /> : <FirstSteps />;
      }}
    </Loaded>
  );
}

function Current({ id, open, held, recent, savings: days }: TodayQuery & { id: string }) {
  const savings = released(days);
  const others = [...open.items, ...held.items].filter((other) => other.id !== id);
  return (
    <Loaded from={useLive(STANDING, { id })}>
      {({ rebalance }) => (
        <Page
          title="Today"
          badges={<StageBadge {...rebalance} />}
          note={
            <>
              <Link href={`/rebalances/${id}`}>Rebalance of {longDate(rebalance.tradeDate)}</Link> ·{' '}
              {describeTerms(rebalance)}
            </>
          }
          actions={
            <>
              {rebalance.status !== 'open' && <OpenButton variant="default" />}
              <Actions {...rebalance} />
            </>
          }
        >
          {others.map(({ id, tradeDate, status }) => (
            <Notice key={id} tone="warn">
              Another rebalance {status === 'open' ? 'is open' : 'needs review'}:{' '}
              <Link href={`/rebalances/${id}`}>{longDate(tradeDate)}</Link>
            </Notice>
          ))}
          <Scheduled since={rebalance.tradeDate} isIdle={rebalance.status !== 'open'} />
          <Standing {...rebalance} />
          {rebalance.releasedAt && <ReleaseChecks id={id} />}
          <Columns>
            <CostByRound {...rebalance} />
            <Participants {...rebalance} />
          </Columns>
          <Columns>
            <SavedSoFar
              days={savings}
              height={264}
              note={
                savings.length > 0 && `${dollars(totalsOf(savings).saved)} in ${plural(savings.length, 'trade date')}`
              }
            />
            <Panel title="Latest rebalances" actions={<Link href="/rebalances">See all</Link>}>
              <Table label="Latest rebalances" rows={recent.items} columns={briefColumns} />
            </Panel>
          </Columns>
        </Page>
      )}
    </Loaded>
  );
}
