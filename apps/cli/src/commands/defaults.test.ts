import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newFirm } from '../../../server/src/testing/firm';
import { useService } from '../../../server/src/testing/service';
import { runAs, scratchFolder } from '../testing/cli';

const service = useService();

it("adopts tune's settings, with rho for each manager, and refuses any other file", async () => {
  const { admin } = await newFirm(service, { navs: [] });
  const file = join(await scratchFolder(), 'summary.json');
  await writeFile(file, JSON.stringify({ protocols: [] }));
  expect((await runAs(admin, 'defaults', '--tuned', file)).stderr).toMatch(/summary.json: It must be .* tune writes/);

  const recommended = { costWeight: 0.33, rho: 20, managers: 5, rounds: 1, settle: 'last', signal: 'admm' };
  await writeFile(file, JSON.stringify({ recommended }));
  expect((await runAs(admin, 'defaults', '--tuned', file)).stdout).toMatch(/rho.*10.*4 for each manager/);
  expect(await admin.firm()).toMatchObject({
    costWeight: 0.33,
    defaults: { rounds: 1, rhoPerManager: 4, settle: 'last' },
  });
});
