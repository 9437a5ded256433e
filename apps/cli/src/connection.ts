import { Option } from 'commander';
import type { NetroundClient } from '@netround/client';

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
  if (status && items.length > 1) {
    const choices = items.map((rebalance) => `${rebalance.id} (${rebalance.tradeDate})`).join(', ');
    throw new Error(`Several rebalances are open. Name one with --rebalance: ${choices}.`);
  }
  return items[0].id;
}
