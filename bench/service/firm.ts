import { randomLcg } from 'd3-random';
import type { NetroundClient } from '@netround/client';
import { send } from './http';
import type { Service } from './rig';

/** The paper's firm. */
export const PAPER: Size = { managers: 4, assets: 434 };

export interface Size {
  readonly managers: number;
  readonly assets: number;
}

export interface Manager {
  readonly client: NetroundClient;
  /** Its submission as JSON: every asset, each amount to 17 digits. It sends the same in every round. */
  readonly list: Buffer;
}

export interface Firm {
  readonly admin: NetroundClient;
  readonly managers: readonly Manager[];
  readonly assets: ReturnType<typeof drawAssets>;
  open(rounds: number, tradeDate?: string): Promise<string>;
}

const random = randomLcg(1);
const between = (low: number, high: number): number => low + (high - low) * random();

const drawAssets = (length: number) =>
  Array.from({ length }, (_, j) => ({
    symbol: `S${j}`,
    price: Math.round(between(500, 30_000)) / 100,
    spread: between(0.0002, 0.002),
    dailyVolatility: between(0.01, 0.04),
    dollarVolume: Math.round(between(1e7, 1e9)),
  }));

export async function newFirm({ operator }: Service, size: Size): Promise<Firm> {
  const admin = operator.withKey((await operator.createFirm({ name: 'Benchmark' })).apiKey);
  const assets = drawAssets(size.assets);
  const managers: Manager[] = [];
  for (let i = 1; i <= size.managers; i++) {
    const { apiKey } = await admin.createManager({ name: `pm-${i}`, nav: Math.round(between(1e7, 1e8)) });
    const trades = assets.map(({ symbol }) => ({ symbol, amount: between(-0.4, 0.4) / assets.length }));
    managers.push({ client: admin.withKey(apiKey), list: Buffer.from(JSON.stringify({ unit: 'weight', trades })) });
  }
  const open: Firm['open'] = async (rounds, tradeDate = '2026-03-02') =>
    (await admin.openRebalance({ tradeDate, assets, rounds, maxRounds: rounds, roundTimeoutSeconds: 3600 })).id;
  return { admin, managers, assets, open };
}

export const submit = ({ client, list }: Manager, id: string, round: number): Promise<Buffer> =>
  send(client.options, 'PUT', `/v1/rebalances/${id}/rounds/${round}/submission`, list);

export const awaitSignal = ({ client }: Manager, id: string, round: number): Promise<Buffer> =>
  send(client.options, 'GET', `/v1/rebalances/${id}/rounds/${round}/signal?wait=600`);

/** A manager's turn: it submits, and then waits for the next signal. */
export async function takeTurn(manager: Manager, id: string, round: number): Promise<Buffer> {
  await submit(manager, id, round);
  return awaitSignal(manager, id, round + 1);
}
