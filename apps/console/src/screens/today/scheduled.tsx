import { Link } from 'wouter';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { ScheduledQuery } from '../../generated/graphql';
import { clockTime, longDate } from '../../ui/format';
import { Notice } from '../../ui/marks';

const SCHEDULED = graphql(`
  query Scheduled {
    schedules {
      items {
        id
        name
        nextRuns {
          tradeDate
          startsAt
        }
      }
    }
    marketDays(limit: 30) {
      items {
        tradeDate
        assets
      }
    }
  }
`);
const LAST_RUN = graphql(`
  query LastRun($id: ID!) {
    scheduleRuns(id: $id, limit: 1) {
      items {
        tradeDate
        alert {
          message
        }
      }
    }
  }
`);

interface Props {
  /** The trade date of the rebalance on the screen. An alert from before it is history. */
  since: string;
  isIdle: boolean;
}

/** What the schedules could not do and, while nothing is open, what they do next. */
export function Scheduled({ since, isIdle }: Props) {
  const { data } = useLive(SCHEDULED, {}, /^(schedule|closure|market_data)\./);
  if (!data) return null;
  return (
    <>
      {data.schedules.items.map(({ id, name }) => (
        <Alert key={id} id={id} name={name} since={since} />
      ))}
      {isIdle && <NextRun {...data} />}
    </>
  );
}

function Alert({ id, name, since }: { id: string; name: string; since: string }) {
  const run = useLive(LAST_RUN, { id }, /^schedule\./).data?.scheduleRuns.items.at(0);
  if (!run?.alert || run.tradeDate < since) return null;
  return (
    <Notice tone="bad" title={`${name}, ${longDate(run.tradeDate)}:`}>
      {run.alert.message}
    </Notice>
  );
}

function NextRun({ schedules, marketDays }: ScheduledQuery) {
  const next = schedules.items
    .flatMap(({ nextRuns }) => nextRuns)
    .sort((a, b) => a.startsAt.localeCompare(b.startsAt))
    .at(0);
  if (!next) return null;
  const hasData = marketDays.items.some(({ tradeDate, assets }) => tradeDate === next.tradeDate && assets > 0);
  return (
    <Notice tone={hasData ? 'dim' : 'warn'}>
      The next scheduled rebalance, for {longDate(next.tradeDate)}, opens at {clockTime(next.startsAt)}. Its{' '}
      <Link href="/market-data">market data</Link> {hasData ? 'is in' : 'has not been uploaded yet'}.
    </Notice>
  );
}
