import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newFirm } from '../../../server/src/testing/firm';
import { shares } from '../../../server/src/testing/orders';
import { useService } from '../../../server/src/testing/service';
import { runAs, scratchFolder } from '../testing/cli';

const service = useService();

it('releases, exports orders, reports fills and shows allocations', async () => {
  const firm = await newFirm(service, { navs: [6e6, 3e6] });
  const { id } = await firm.net([shares({ AAA: 1600, BBB: 10 }), shares({ AAA: -600 })]);

  const released = await runAs(firm.desk, 'release', id, '--halted', 'BBB');
  expect(released.stdout).toMatch(/AAA.*buy.*1,000[^]*Left out: BBB \(halted\)/);
  expect((await runAs(firm.desk, 'orders', '--format', 'ib')).stdout).toMatch(
    /\nBUY,1000,AAA,STK,SMART,USD,DAY,MOC,,\w+-1\n$/,
  );

  const file = join(await scratchFolder(), 'fills.csv');
  await writeFile(file, 'Exec ID,Symbol,Side,Qty,Price\ne1,AAA,Buy,"1,000",$50.10\n');
  expect((await runAs(firm.desk, 'fills', file)).stdout).toContain(
    `New executions: 1. Repeated: 0.\nRebalance ${id} is 100.0% filled`,
  );
  expect((await runAs(firm.managers[1], 'allocations')).stdout).toMatch(
    /pm-2.*AAA.*-600.*50\.10.*-30,060\.00[^]*You.*-60\.00/,
  );
});
