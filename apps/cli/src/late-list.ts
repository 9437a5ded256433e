import type { NetroundClient, RebalanceDetail, RebalanceView } from '@netround/client';

/** Whether its rounds are over, and its lists can still trade. */
const awaitsRelease = ({ stage }: RebalanceView): boolean => stage === 'completed' || stage === 'needs_review';

/** Whether the manager who asked for the rebalance has a list in it that counts. */
const holdsOwnList = ({ managers: [own] }: RebalanceDetail): boolean =>
  Boolean(own && own.lastRound !== null && !own.out);

/**
 * The rebalance that a manager's list comes too late for: none is open, and the newest awaits its release with an
 * earlier list of that manager in it.
 */
export async function tooLateFor(client: NetroundClient): Promise<RebalanceDetail | undefined> {
  if ((await client.rebalances({ status: 'open', limit: 1 })).items.length > 0) return undefined;
  const { items } = await client.rebalances({ limit: 50 });
  const newest = items.find(({ stage }) => stage !== 'cancelled' && stage !== 'failed');
  if (!newest || !awaitsRelease(newest) || (await client.me()).role !== 'manager') return undefined;
  const rebalance = await client.rebalance(newest.id);
  return holdsOwnList(rebalance) ? rebalance : undefined;
}

/** Warnings of the manager's other lists for the same date, which a list sent to this rebalance does not replace. */
export async function otherLists(client: NetroundClient, { id, tradeDate }: RebalanceView): Promise<string[]> {
  const { items } = await client.rebalances({ tradeDate, limit: 50 });
  const others = items.filter((other) => other.id !== id && (other.stage === 'open' || awaitsRelease(other)));
  const details = await Promise.all(others.map((other) => client.rebalance(other.id)));
  return details
    .filter(holdsOwnList)
    .map(
      (other) =>
        `Your list in ${other.id}, also for ${tradeDate}, can still trade as well as this one. To stop that, ` +
        (other.sealed ? 'ask the desk to cancel it.' : `run netround withdraw --rebalance ${other.id}`),
    );
}
