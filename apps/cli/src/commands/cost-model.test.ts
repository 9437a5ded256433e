import { expect, it } from 'vitest';
import { newFirm } from '../../../server/src/testing/firm';
import { useService } from '../../../server/src/testing/service';
import { tradeDays } from '../../../server/src/testing/traded-days';
import { runAs } from '../testing/cli';

const service = useService();

it('shows the fit, adopts it by the command that it names, and undoes that', async () => {
  const firm = await newFirm(service, { navs: [1e7] });
  const { admin, auditor } = firm;
  await tradeDays(firm, { coefficient: 0.6 });
  const { stdout, stderr } = await runAs(auditor, 'cost-model');
  expect(stdout).toMatch(/From 1% of volume[^]*In all[^]*The model overstates impact/);
  expect((await runAs(auditor, 'cost-model', '--by', 'asset', '--format', 'csv')).stdout).toBe(
    await auditor.costModel.file('asset'),
  );

  const short = await runAs(admin, 'cost-model', '--from', '2026-03-09');
  expect([short.stdout, short.stderr]).toEqual([expect.stringContaining('The fills cannot tell.'), '']);

  await runAs(admin, .../netround (.*)/.exec(stderr)![1].split(' '));
  expect((await admin.costModel.report()).coefficient).toBeCloseTo(0.6, 1);
  expect((await runAs(admin, 'cost-model', '--undo')).stdout).toContain('use 1, in place of 0.');
  expect(await runAs(admin, 'cost-model', '--undo')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('1 already'),
  });
}, 120_000);
