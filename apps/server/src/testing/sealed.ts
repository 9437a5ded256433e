import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { joinRebalance, NetroundClient, type SealedMessage, type Strategy } from '@netround/client';
import { BLUR } from '@netround/sealing';
import { bySymbol, newFirm, wishing } from './firm';
import type { Service } from './service';

export const NAVS = [4e6, 3e6, 2e6, 1e6];
export const WISHES: Record<string, number>[] = [
  { AAA: 0.0512345, BBB: -0.0212345 },
  { AAA: 0.0423456 },
  { BBB: 0.0334567, AAA: -0.0134567 },
  { 'BRK.B': 0.0245678, BBB: 0.0145678 },
];

/** Stands between a manager and the service. It may hold a message back, change it, or throw as a crash would. */
export type Tamper = (
  message: SealedMessage,
  round: number,
  send: (message: SealedMessage) => Promise<unknown>,
) => unknown;

/** If the others finish that sum before the manager comes to its step, it crashes in the next. */
export const crashAt =
  (sum: number, step: string): Tamper =>
  (message, round, send) => {
    if (round > sum || (round === sum && message.step === step)) throw new Error('crash');
    return send(message);
  };

/** A firm of four whose rebalances are sealed, with its managers' state in a folder that goes with the test. */
export async function sealedFirm(service: Service, settings = {}) {
  const firm = await newFirm(service, { navs: NAVS, ...settings });
  const stateDir = mkdtempSync(join(tmpdir(), 'netround-state-'));
  onTestFinished(() => rmSync(stateDir, { recursive: true }));

  /** A manager's client as a new process would make it. */
  function clientOf(seat: number, tamper?: Tamper) {
    const client = new NetroundClient({ ...firm.managers[seat].options, stateDir });
    const send = client.sendSealed.bind(client);
    if (tamper) {
      client.sendSealed = async (id, round, body, wait) =>
        (await tamper(body, round, (message) => send(id, round, message, wait))) as never;
    }
    return client;
  }

  const run = (id: string, seat: number, tamper?: Tamper, strategy: Strategy = wishing(WISHES[seat])) =>
    joinRebalance(clientOf(seat, tamper), id, strategy);

  return {
    ...firm,
    stateDir,
    clientOf,
    run,
    open: (request = {}) => firm.open({ sealed: true, settle: 'last', rounds: 1, ...request }),
    runAll: (id: string, seats = [0, 1, 2, 3]) => Promise.all(seats.map((seat) => run(id, seat))),

    /** Does what the step's deadline would, once `count` managers have taken it. */
    async stopWaiting(id: string, sum: number, step: string, count: number) {
      const query = `SELECT cardinality(${step}) AS count, step FROM "SealedSum" WHERE "rebalanceId" = $1 AND number = $2`;
      const hasCome = async () => expect(await service.sql(query, [id, sum])).toEqual([{ count, step }]);
      await vi.waitFor(hasCome, { timeout: 30_000, interval: 20 });
      await firm.desk.closeRound(id, (await firm.desk.rebalance(id)).round);
    },

    /** The service's net must be that of the lists which the managers believe to be theirs, but for the blur. */
    async expectNetOf(id: string, results: { trades: { symbol: string; weight: number }[] }[]) {
      for (const { symbol, weight } of (await firm.desk.result(id, 30))!.net) {
        const told = results.reduce((net, { trades }, i) => net + (NAVS[i] / 1e7) * (bySymbol(trades)[symbol] ?? 0), 0);
        expect(Math.abs(weight - told), symbol).toBeLessThanOrEqual(BLUR);
      }
    },
  };
}
