import { expect, it } from 'vitest';
import { newFirm } from '../../../server/src/testing/firm';
import { useService } from '../../../server/src/testing/service';
import { runAs } from '../testing/cli';

const service = useService();

it('adds and lists entries, asks which one to lift, and says what still restricts the symbol', async () => {
  const { admin, desk, auditor } = await newFirm(service, { restricted: ['BRK/B'] });
  await runAs(admin, 'restrict', 'BRK.B', '--reason', 'A deal', '--from', '2090-01-02', '--until', '2090-02-01');
  const { id } = await admin.restrictions.add({ symbol: 'brk-b', reason: 'A board seat' });
  expect((await runAs(desk, 'restricted')).stdout).toMatch(
    /brk-b \(in force\)\n.*BRK\.B \(upcoming, from 2090-01-02, until 2090-02-01\)\n.*dates: BRK\/B/,
  );

  expect((await runAs(admin, 'unrestrict', 'BRK.B')).stderr).toContain('More than one entry is for BRK.B');
  expect((await runAs(admin, 'unrestrict', id)).stdout).toMatch(/lifted[^]*Still on the list[^]*A deal[^]*BRK\/B/);
  expect((await runAs(auditor, 'restricted', '--all', '--format', 'csv')).stdout).toContain(
    'brk-b,lifted,,,A board seat',
  );
}, 120_000);
