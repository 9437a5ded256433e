import { Option } from 'commander';
import type { NetroundClient, RebalanceDetail, RebalanceView } from '@netround/client';

export interface ConnectionFlags {
  readonly url: string;
  readonly key?: string;
}

/** The flags of every command that talks to a running service. */
export const connectionOptions = (): Option[] => [
  new Option('--url <url>', 'where the service is').env('NETROUND_URL').default('http://127.0.0.1:8080'),
  new Option('--key <key>', 'your API key').env('NETROUND_API_KEY'),
];

export async function connect({ url, key }: ConnectionFlags): Promise<NetroundClient> {
  if (!key) throw new Error('Give your API key in NETROUND_API_KEY, or with --key.');
  const { NetroundClient } = await import('@netround/client');
  return new NetroundClient({ url, apiKey: key, retries: 4 });
}

/** The rebalance that a command is about: the one named, or else the newest. One that must be open must be the only one. */
export async function chooseRebalance(client: NetroundClient, id?: string, status?: 'open'): Promise<string> {
  if (id !== undefined) return id;
  const { items } = await client.rebalances({ status, limit: 5 });
  if (items.length === 0) throw new Error(status ? 'No rebalance is open.' : 'The firm has no rebalance yet.');
  if (status && items.length > 1) throw new Error(`Several rebalances are open. ${nameOne(items)}`);
  return items[0].id;
}

/**
 * The rebalance whose orders a command means: the one named, or else the newest. An older one is never taken in its
 * place, since its orders may have gone to the broker already.
 */
export async function chooseReleased(client: NetroundClient, id?: string): Promise<string> {
  if (id !== undefined) return id;
  const { items } = await client.rebalances({ limit: 50 });
  if (items.length === 0) throw new Error('The firm has no rebalance yet.');
  const [newest] = items;
  const released = items.find(({ releasedAt }) => releasedAt);
  if (!released || released === newest) return newest.id;
  throw new Error(
    `The newest rebalance, for ${newest.tradeDate}, is ${newest.stage}, and has not been released. ` +
      `If you mean the one for ${released.tradeDate}, give its id: ${released.id}.`,
  );
}

/**
 * The rebalance whose lists a command changes: the one named, or else the newest that was not given up. That may be a
 * released one, so that a change which comes too late is refused, and not made to a leftover of an earlier day.
 */
export async function chooseToChange(client: NetroundClient, id?: string): Promise<RebalanceDetail> {
  if (id !== undefined) return client.rebalance(id);
  const { items } = await client.rebalances({ limit: 50 });
  const [newest, ...older] = items.filter(({ stage }) => stage !== 'cancelled' && stage !== 'failed');
  if (!newest) throw new Error('No rebalance is under way.');
  const rivals = older.filter(
    ({ stage, releasedAt, tradeDate }) => stage === 'open' || (!releasedAt && tradeDate >= newest.tradeDate),
  );
  if (rivals.length > 0) throw new Error(`Several rebalances could be meant. ${nameOne([newest, ...rivals])}`);
  return client.rebalance(newest.id);
}

const nameOne = (choices: readonly RebalanceView[]): string =>
  `Name one with --rebalance: ${choices.map(({ id, tradeDate, stage }) => `${id} (${tradeDate}, ${stage})`).join(', ')}.`;
