import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { NetroundClient } from '@netround/client';
import { scratchFolder } from '../../apps/cli/src/testing/cli';
import { newFirm } from '../../apps/server/src/testing/firm';
import { OPERATOR_KEY, type Service } from '../../apps/server/src/testing/service';
import { dice, SEED, setting } from './dice';
import { expectIntact } from './findings';
import { startInstallation } from './installation';
import { startNetwork } from './network';
import { drawDay, NAVS, trade, type Traded } from './trading-day';

/** A wave has every fault once, in an order drawn from the seed. */
const WAVES = setting('FAULT_WAVES', 2);
const FIRMS = 6;
const REBALANCES_AT_ONCE = 3;

// The settings are in the name so that a failure shows them.
it(
  `loses and doubles nothing, with FAULT_SEED=${SEED} FAULT_WAVES=${WAVES}`,
  async () => {
    const seeded = dice(SEED);
    const folder = await scratchFolder();
    const installation = await startInstallation(join(folder, 'data'), onTestFinished);
    const network = await startNetwork(installation.apiPorts, seeded.fork());
    onTestFinished(network.stop);
    const ending = new AbortController();
    setMaxListeners(0, ending.signal);
    onTestFinished(() => ending.abort());

    const patient = { retries: 60, signal: ending.signal, stateDir: join(folder, 'managers') };
    const operator = new NetroundClient({ url: network.url, apiKey: OPERATOR_KEY, ...patient });
    const firms = await Promise.all(
      Array.from({ length: FIRMS }, async (_, i) => ({
        sealed: i === 0,
        firm: await newFirm({ operator } as Service, { navs: NAVS }),
        days: [] as Traded[],
      })),
    );

    let isStormy = true;
    async function storm({ shuffled, between } = seeded.fork()) {
      for (let wave = 0; wave < WAVES; wave++) {
        for (const name of shuffled(Object.keys(installation.faults))) {
          await sleep(between(500, 3000), undefined, { signal: ending.signal });
          await installation.faults[name](between(0, 1500));
        }
      }
      isStormy = false;
    }
    async function keepTrading({ firm, days, sealed }: (typeof firms)[number], own = seeded.fork()) {
      while (isStormy) days.push(await trade(firm, drawDay(own, sealed)));
    }
    const desks = firms.flatMap((firm) => Array.from({ length: REBALANCES_AT_ONCE }, () => keepTrading(firm)));
    await Promise.all([storm(), ...desks]);
    await Promise.all([installation.ready(), network.quiet()]);

    const url = `http://127.0.0.1:${installation.apiPorts[0]}`;
    const direct = ({ options }: NetroundClient) => new NetroundClient({ url, apiKey: options.apiKey });
    await Promise.all(firms.map(({ firm, days }) => expectIntact(firm, days, direct)));
    expect(installation.crashes()).toEqual([]);
    expect(await installation.sql('SELECT id FROM "Firm"')).toHaveLength(FIRMS);
    const undone = () => installation.sql('SELECT name, "lastError" FROM "Job" WHERE "runAt" < now()');
    await vi.waitFor(async () => expect(await undone()).toEqual([]), { timeout: 60_000, interval: 250 });

    const days = firms.flatMap(({ days }) => days);
    console.log({
      faults: WAVES * Object.keys(installation.faults).length,
      rebalances: days.length,
      submissions: days.flatMap(({ submissions }) => submissions).length,
      fills: days.flatMap(({ fills }) => fills).length,
      ...network.counts,
    });
  },
  (600 + 120 * WAVES) * 1000,
);
