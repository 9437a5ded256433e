import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newFirm } from '../../apps/server/src/testing/firm';
import { ordersIn, shares } from '../../apps/server/src/testing/orders';
import { useService } from '../../apps/server/src/testing/service';
import { runAs, scratchFolder } from '../../apps/cli/src/testing/cli';

const service = useService();

/** pm-1 opens with 30,000 shares, and sends 300 in round 1 without saying why. */
async function undecidedDay() {
  const firm = await newFirm(service, { navs: [6e6, 3e6] });
  const id = await firm.open({ rounds: 1, settle: 'opening' });
  await firm.submitAll(id, 0, [shares({ AAA: 30_000 }), shares({ BBB: 100 })]);
  await firm.managers[0].signal(id, 1, 30);
  await firm.submitAll(id, 1, [shares({ AAA: 300 }), shares({ BBB: 100 })]);
  await firm.desk.result(id, 30);
  return { ...firm, id, orders: async () => ordersIn(await firm.desk.releasePreview(id)) };
}

it('tells a manager that its list is undecided, and lets it decide, withdraw and come back', async () => {
  const { managers, orders } = await undecidedDay();
  const own = (...args: string[]) => runAs(managers[0], ...args);
  expect(await own('watch')).toMatchObject({
    stdout: expect.stringMatching(/Undecided[^]*netround decide/),
    stderr: expect.stringContaining('Warning: A later list of yours'),
  });

  expect((await own('withdraw')).stdout).toContain('pm-1: withdrawn, so nothing trades.');
  expect(await own('decide', 'latest')).toMatchObject({ code: 1, stderr: expect.stringContaining('withdraw --undo') });
  expect((await own('watch')).stdout).toContain('You are withdrawn');
  expect(await own('status')).toMatchObject({ code: 0, stdout: expect.stringContaining('pm-1: withdrawn') });
  expect(await orders()).toEqual(['buy 100 BBB']);

  await own('withdraw', '--undo');
  expect((await own('decide', 'latest')).stdout).toContain('pm-1: trades its list as it stood after round 1.');
  expect(await orders()).toEqual(['buy 300 AAA', 'buy 100 BBB']);
});

it('lets the desk decide, leave out, bring back and cancel', async () => {
  const { id, desk, managers, orders } = await undecidedDay();
  expect((await runAs(desk, 'status')).stdout).toMatch(/is completed\.\npm-1: .*Undecided/);
  await runAs(desk, 'decide', 'settled', '--manager', 'PM-1');
  expect((await desk.rebalance(id)).managers[0]).toMatchObject({ undecided: false, tradedRound: 0 });

  expect((await runAs(desk, 'leave-out', 'pm-3')).stderr).toContain('Choose from: pm-1, pm-2.');
  expect((await runAs(managers[0], 'leave-out', 'pm-2')).stderr).toContain("takes the desk's key");
  await runAs(desk, 'leave-out', 'pm-2');
  expect(await orders()).toEqual(['buy 30000 AAA']);
  await runAs(desk, 'admit', 'pm-2');
  expect(await orders()).toEqual(['buy 30000 AAA', 'buy 100 BBB']);

  expect((await runAs(desk, 'cancel', id, '--reason', 'Wrong prices')).stdout).toContain('is cancelled.');
});

it('never takes another rebalance for the one that a withdrawal was meant for', async () => {
  const { net, desk, managers } = await newFirm(service, { navs: [6e6] });
  const stale = await net([shares({ AAA: 100 })], { tradeDate: '2026-02-27' });
  await desk.release((await net([shares({ AAA: 200 })])).id);
  expect(await runAs(managers[0], 'withdraw')).toMatchObject({ code: 1, stderr: expect.stringContaining('went out') });

  await net([shares({ AAA: 300 })]);
  await net([shares({ AAA: 400 })]);
  expect((await runAs(managers[0], 'withdraw')).stderr).toContain('Name one with --rebalance');
  expect((await desk.rebalance(stale.id)).managers[0].out).toBeNull();
});

it('extends the opening, admits a late manager, and shows its list in dollars', async () => {
  const { open, admin, desk } = await newFirm(service, { navs: [6e6] });
  const id = await open();
  const late = admin.withKey((await admin.createManager({ name: 'late', nav: 1e6 })).apiKey);
  const due = async () => Date.parse((await desk.rebalance(id)).deadline!);
  const before = await due();
  await runAs(desk, 'extend', '600');
  expect((await due()) - before).toBe(600_000);
  await runAs(desk, 'admit', 'late', '--nav', '2000000');

  const file = join(await scratchFolder(), 'trades.csv');
  await writeFile(file, 'Symbol,Shares\nAAA,20000\nBBB,-100\n');
  const { stdout, stderr } = await runAs(late, 'submit', file, '--amend');
  expect(stdout).toMatch(/AAA.*buy.*20,000.*\$1,000,000.*50\.0+%[^]*Buys \$1,000,000 and sells \$2,000/);
  expect(stderr).toContain('Warning: The trade in AAA is $1,000,000');
});

async function listOf(quantity: number) {
  const file = join(await scratchFolder(), 'trades.csv');
  await writeFile(file, `Symbol,Shares\nAAA,${quantity}\n`);
  return file;
}

it('warns the manager and the desk of a correction that comes after the rounds', async () => {
  const { net, desk, managers } = await newFirm(service, { navs: [6e6] });
  const { id } = await net([{ ...shares({ AAA: 3000 }), final: true }]);
  const checks = async () => (await desk.releasePreview(id)).checks.map(({ code }) => code);
  const tooLate = { code: 1, stdout: '', stderr: expect.stringMatching(/still stands.*netround withdraw/) };

  expect(await runAs(managers[0], 'submit', await listOf(30), '--dry-run')).toMatchObject(tooLate);
  expect(await runAs(managers[0], 'submit', await listOf(3000))).toMatchObject(tooLate);
  expect(await checks()).not.toContain('correction_refused');
  expect(await runAs(managers[0], 'submit', await listOf(30))).toMatchObject(tooLate);
  expect(await checks()).toContain('correction_refused');

  await runAs(managers[0], 'withdraw');
  expect((await runAs(managers[0], 'submit', await listOf(30))).stderr).toBe('netround: No rebalance is open.\n');
});

it('says that a list in a second rebalance does not replace the one in the first', async () => {
  const { net, open, managers } = await newFirm(service, { navs: [6e6] });
  const { id } = await net([shares({ AAA: 3000 })]);
  await open();
  const send = async (...flags: string[]) => runAs(managers[0], 'submit', await listOf(30), ...flags);
  expect((await send('--dry-run')).stderr).toContain(`run netround withdraw --rebalance ${id}`);
  await runAs(managers[0], 'withdraw', '--rebalance', id);
  expect(await send()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('can still trade') });
});

it('lists rebalances, and names the released one when the newest was cancelled', async () => {
  const { net, desk } = await newFirm(service, { navs: [6e6] });
  const stale = await net([shares({ AAA: 100 })], { tradeDate: '2026-02-27' });
  const released = await net([shares({ AAA: 200 })]);
  await desk.release(released.id);
  const cancelled = await net([shares({ AAA: 300 })]);
  await desk.cancel(cancelled.id);

  const listed = async (...flags: string[]) => (await runAs(desk, 'rebalances', ...flags)).stdout.match(/[\w-]{36}/g);
  expect(await listed()).toEqual([cancelled.id, released.id, stale.id]);
  expect(await listed('--date', '2026-03-02')).toEqual([cancelled.id, released.id]);
  expect(await listed('--unreleased')).toEqual([stale.id]);
  const refusal = { code: 1, stdout: '', stderr: expect.stringContaining(`give its id: ${released.id}`) };
  expect(await runAs(desk, 'orders', '--format', 'fix')).toMatchObject(refusal);
});
