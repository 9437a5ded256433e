import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import { today } from '../../ui/format';

const AHEAD = graphql(`
  query OwnAhead {
    schedules(limit: 50) {
      items {
        paused
        nextRuns {
          tradeDate
        }
      }
    }
    rebalances(limit: 5) {
      items {
        tradeDate
        status
      }
    }
  }
`);

export const isWeekend = (date: string): boolean => [0, 6].includes(new Date(`${date}T00:00Z`).getUTCDay());

const dayAfter = (date: string): string => new Date(Date.parse(date) + 86_400_000).toISOString().slice(0, 10);

/** The likeliest date to lodge for: the first without a rebalance that a schedule will run on, or else such a weekday. */
export function useNextDate() {
  const { data, error, refetch } = useLive(AHEAD, {}, /^(rebalance|schedule)\./);
  if (!data) return { data, error, refetch };
  const opened = data.rebalances.items.filter(({ status }) => status !== 'cancelled' && status !== 'failed');
  const isFree = (date: string): boolean => opened.every(({ tradeDate }) => tradeDate < date);
  const planned = data.schedules.items.flatMap(({ paused, nextRuns }) => (paused ? [] : nextRuns));
  let date = today();
  while (isWeekend(date) || !isFree(date)) date = dayAfter(date);
  const scheduled = planned.map(({ tradeDate }) => tradeDate).filter(isFree);
  return { data: scheduled.sort().at(0) ?? date, error, refetch };
}
