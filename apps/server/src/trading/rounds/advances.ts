import type { FirmEvent } from '../../platform/transactions/events';

/** Picks out the events that a waiter on a rebalance wakes for: a new round or sum, or a new status. */
export const advances =
  (id: string) =>
  ({ rebalanceId, action }: FirmEvent): boolean =>
    rebalanceId === id &&
    (action === 'round.opened' || action === 'sealed.last_sum_opened' || action.startsWith('rebalance.'));
