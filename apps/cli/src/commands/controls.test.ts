import { expect, it } from 'vitest';
import { newFirm } from '../../../server/src/testing/firm';
import { useService } from '../../../server/src/testing/service';
import { runAs } from '../testing/cli';

const service = useService();

it("changes only the controls that it names, the firm's or a manager's", async () => {
  const sizeLimits = { soft: { line: 0.1, list: 0.5 } };
  const { admin } = await newFirm(service, { controls: { block: ['past_date'], sizeLimits } });
  await runAs(admin, 'controls', '--hard-line', '40%', '--soft-list', 'none');
  const { stdout } = await runAs(admin, 'controls', '--manager', 'pm-2', '--hard-list', '3');
  expect(stdout).toMatch(/Warn past.*10%.*200%[^]*Refuse past.*40%.*300%[^]*block a release: past_date\./);

  expect((await runAs(admin, 'controls', '--block', 'past-date')).stderr).toContain('Choose from: past_date,');
  expect((await runAs(admin, 'controls', '--hard-line', '10')).stderr).toContain('Write 10%, or 1000%');
  await runAs(admin, 'controls', '--block', 'none');
  expect((await admin.firm()).controls).toEqual({
    block: [],
    sizeLimits: { soft: { line: 0.1 }, hard: { line: 0.4 } },
  });
});

it('sets the warnings that a schedule accepts', async () => {
  const { admin } = await newFirm(service);
  const { id } = await admin.schedules.create({ name: 'Close', minutesBeforeClose: 30, paused: true });
  await runAs(admin, 'schedules', 'Close', '--accept', 'large_line,no_positions');
  expect(await admin.schedules.get(id)).toMatchObject({ acceptedChecks: ['large_line', 'no_positions'], paused: true });
});
