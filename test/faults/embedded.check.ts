import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { NetroundClient } from '@netround/client';
import { scratchFolder, serve } from '../../apps/cli/src/testing/cli';
import { freePort } from '../../apps/server/src/platform/postgres/free-port';
import { newFirm } from '../../apps/server/src/testing/firm';
import { OPERATOR_KEY, type Service } from '../../apps/server/src/testing/service';
import { dice, SEED } from './dice';
import { expectIntact } from './findings';
import { drawDay, NAVS, trade, type Traded } from './trading-day';

it(`recovers from kill -9 of the embedded default, with FAULT_SEED=${SEED}`, { timeout: 600_000 }, async () => {
  const seeded = dice(SEED);
  const [dataDir, port] = [await scratchFolder(), await freePort()];
  const lockFile = join(dataDir, 'postgres', 'postmaster.pid');
  // Each start must succeed at the first try, with nothing cleared away for it.
  const start = () => serve(['--data-dir', dataDir, '--port', `${port}`], { NETROUND_OPERATOR_KEY: OPERATOR_KEY });
  let service = await start();

  const ending = new AbortController();
  setMaxListeners(0, ending.signal);
  onTestFinished(() => ending.abort());
  const operator = new NetroundClient({ url: service.url, apiKey: OPERATOR_KEY, retries: 60, signal: ending.signal });
  const firm = await newFirm({ operator } as Service, { navs: NAVS });
  const days: Traded[] = [];

  let isStormy = true;
  async function storm() {
    for (const victims of [['service'], ['service', 'postgres'], ['postgres']]) {
      const before = days.length;
      await vi.waitUntil(() => days.length > before + 2, 120_000);
      const postmaster = parseInt(await readFile(lockFile, 'utf8'));
      if (victims.includes('service')) service.child.kill('SIGKILL');
      if (victims.includes('postgres')) process.kill(postmaster, 'SIGKILL');
      if (victims.includes('service')) service = await service.ended.then(start);
    }
    isStormy = false;
  }
  async function keepTrading(own = seeded.fork()) {
    while (isStormy) days.push(await trade(firm, drawDay(own)));
  }
  await Promise.all([storm(), keepTrading(), keepTrading(), keepTrading()]);

  days.push(await trade(firm, drawDay(seeded)));
  await expectIntact(firm, days, (client) => client);
  service.child.kill('SIGTERM');
  expect((await service.ended).code).toBe(0);
  expect(existsSync(lockFile)).toBe(false);
});
