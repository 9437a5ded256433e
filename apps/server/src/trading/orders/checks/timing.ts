import type { Finding } from '@netround/contract';
import { EXCHANGE_ZONE, exchangeDate } from '@netround/execution';
import { DateTime } from 'luxon';
import { listed } from '../../../platform/wording';
import type { ReleaseFacts } from '../release-facts';

/** The NYSE takes market-on-close orders until ten minutes before the close. */
export const AUCTION_CUTOFF_MINUTES = 10;

/** Whether this is the time for these orders. */
export function* timingChecks({
  now,
  firm,
  calendar,
  rebalance,
  earlierIds,
  day: { unbooked },
}: ReleaseFacts): Generator<Finding> {
  const { tradeDate } = rebalance;
  if (firm.heldAt) {
    yield {
      code: 'restore_hold',
      message: `The firm has been held since the restore at ${firm.heldAt.toISOString()}. An admin can lift the hold.`,
    };
  }
  if (rebalance.status === 'needs_review') {
    yield { code: 'needs_review', message: 'The rebalance needs review. An admin must accept it first.' };
  }

  const today = exchangeDate(now);
  const day = calendar.day(tradeDate);
  const next = calendar.nextAfter(today).tradeDate;
  if (tradeDate < today)
    yield {
      code: 'past_date',
      message: `The trade date, ${tradeDate}, is past. These are that day's prices and lists.`,
    };
  if (tradeDate > next)
    yield { code: 'future_date', message: `The trade date, ${tradeDate}, is later than the next trading day.` };
  if (!day) yield { code: 'closed_date', message: `The exchange or the firm is closed on ${tradeDate}.` };
  if (day && tradeDate === today) {
    const cutoff = DateTime.fromJSDate(day.close, { zone: EXCHANGE_ZONE }).minus({ minutes: AUCTION_CUTOFF_MINUTES });
    if (now > cutoff.toJSDate())
      yield {
        code: 'late_for_close',
        message: `The closing auction took orders until ${cutoff.toFormat('HH:mm')} in New York.`,
      };
  }

  if (earlierIds.length > 0) {
    const message =
      `${earlierIds.length > 1 ? 'Rebalances' : 'Rebalance'} ${listed(earlierIds)} ${earlierIds.length > 1 ? 'were' : 'was'} also released for ${tradeDate}. ` +
      "Check that these are further trades. Limits and short marks count the day's orders together, from the positions at its start.";
    yield { code: 'earlier_release', message };
  }
  if (unbooked.length > 0) {
    const message = `The orders of ${listed(unbooked)} were released and are not booked, so the books do not count them. Report their fills, and book them.`;
    yield { code: 'unbooked_day', message };
  }
  if (rebalance.restored) {
    const message =
      "The rebalance came back from a backup, and may have been released or cancelled after that was taken. Compare with the broker's orders.";
    yield { code: 'after_restore', message };
  } else if (firm.restoredAt && tradeDate <= exchangeDate(firm.restoredAt)) {
    const message = `The service was restored at ${firm.restoredAt.toISOString()}, so it may not know of all that was released for ${tradeDate}. Compare with the broker's orders.`;
    yield { code: 'after_restore', message };
  }
}
