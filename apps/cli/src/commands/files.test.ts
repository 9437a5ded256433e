import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { releasedDay } from '../../../server/src/testing/orders';
import { useService } from '../../../server/src/testing/service';
import { runAs, scratchFolder } from '../testing/cli';

const service = useService();

it('names the flag that settles a refusal, says how columns were read, and previews fills', async () => {
  const { firm, id } = await releasedDay(service);
  const file = join(await scratchFolder(), 'fills.csv');
  await writeFile(file, 'Exec ID,Symbol,Side,Qty,Price,Avg Price,Broker\ne1,AAA,Buy,100,52,50.1,GS\n');
  expect((await runAs(firm.desk, 'fills', file)).stderr).toMatch(/Avg Price.*--mapping/);

  const { stdout, stderr } = await runAs(firm.desk, 'fills', file, '--dry-run', '--mapping', '{"Avg Price":"price"}');
  expect(stderr).toMatch(/Avg Price as price\.\nNot used: Price, Broker\./);
  expect(stdout).toMatch(/AAA.*100.*50\.1[^]*Nothing was booked/);
  expect((await firm.desk.fills(id)).items).toEqual([]);
});
