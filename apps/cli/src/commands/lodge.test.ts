import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bySymbol, newFirm, TRADE_DATE } from '../../../server/src/testing/firm';
import { useService } from '../../../server/src/testing/service';
import { runAs, scratchFolder } from '../testing/cli';

const service = useService();

it('lodges one flexible list and submits another, and the rounds trim both', async () => {
  const { managers, open } = await newFirm(service, { navs: [6e6, 3e6] });
  const file = join(await scratchFolder(), 'trades.csv');
  await writeFile(file, 'Symbol,Shares\nBBB,15000\n');

  const lodged = await runAs(managers[0], 'lodge', file, '--date', TRADE_DATE, '--least', '50%');
  expect(lodged.stdout).toContain(`It waits for the rebalance of ${TRADE_DATE}.`);
  const id = await open();
  const sent = await runAs(managers[1], 'submit', file, '--least', '0.8', '--urgency-bp', '15');
  expect(sent.stdout).toMatch(/BBB.*80%.*15 bp[^]*as flexible/);

  const results = await Promise.all(managers.map((manager) => manager.ownResult(id, 30)));
  expect(results.map((result) => bySymbol(result!.heldBack!).BBB)).toEqual([
    expect.closeTo(0.5 * 0.05, 12),
    expect.closeTo(0.2 * 0.1, 12),
  ]);
});
