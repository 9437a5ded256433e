import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { newFirm } from '../../apps/server/src/testing/firm';
import { HELD, releasedDay, shares } from '../../apps/server/src/testing/orders';
import { useService } from '../../apps/server/src/testing/service';
import { keyOf, launch, runAs, scratchFolder, TERMINAL } from '../../apps/cli/src/testing/cli';

const service = useService();

async function completedDay(settings = {}) {
  const firm = await newFirm(service, { navs: [6e6, 3e6], ...settings });
  const { id } = await firm.net([shares({ AAA: 1600, BBB: -600 }), shares({ AAA: -600 })], { assets: HELD });
  const inTerminal = (flags: string[] = [], as = firm.desk) =>
    launch(['release', id, ...flags], { ...keyOf(as), ...TERMINAL });

  /** Answers the question, once `meanwhile` has happened. */
  async function answer(text: string, meanwhile?: () => Promise<unknown>) {
    const { child, output, ended } = inTerminal();
    await vi.waitUntil(() => output.stderr.includes('[y/N]'), 60_000);
    await meanwhile?.();
    child.stdin.end(text);
    return ended;
  }
  return { ...firm, id, inTerminal, answer, stage: async () => (await firm.desk.rebalance(id)).stage };
}

it('shows the orders, marks, totals, rounds and checks in a terminal, and releases only on a yes', async () => {
  const { answer, stage, inTerminal } = await completedDay();
  const refusals = await Promise.all(['\n', 'yesterday\n', ''].map((text) => answer(text)));
  expect(refusals.map(({ code, stdout }) => [code, stdout])).toEqual(Array(3).fill([1, '']));
  expect(await stage()).toBe('completed');

  const { code, stderr } = await answer('y\n');
  expect(stderr).toMatch(/BBB.*sell_short.*100.*\$2,000.*500/);
  expect(stderr).toContain('Buys $50,000, sells $10,000, and sells short $2,000.');
  expect(stderr).toContain('pm-2: trades its list as it stood after the opening.');
  expect(stderr).toMatch(/Warning: .*\(past_date\)[^]*Release 3 orders of \$62,000 for 2026-03-02\?/);
  expect([code, await stage()]).toEqual([0, 'released']);
  expect(await inTerminal().ended).toMatchObject({ code: 0, stdout: expect.stringContaining('released at') });
});

it('releases nothing if the orders change while it asks', async () => {
  const { id, answer, stage, managers } = await completedDay();
  const { code, stderr } = await answer('y\n', () => managers[1].withdraw(id));
  expect(stderr).toContain('have changed since that preview');
  expect([code, await stage()]).toEqual([1, 'completed']);
});

it("does not ask about a blocked release, which takes an admin's reason even with --yes", async () => {
  const { inTerminal, admin, stage } = await completedDay({ controls: { block: ['past_date'] } });
  expect(await inTerminal(['--yes']).ended).toMatchObject({ code: 1, stderr: expect.stringContaining('Blocks: ') });
  expect(await stage()).toBe('completed');
  await inTerminal(['--yes', '--override-reason', 'A replay'], admin).ended;
  expect(await stage()).toBe('released');
});

it('lets a script preview, release only what it saw, and read the checks on standard error', async () => {
  const { id, desk, stage } = await completedDay();
  const { previewId } = JSON.parse((await runAs(desk, 'release', id, '--dry-run', '--json')).stdout);
  expect((await runAs(desk, 'release', id, '--preview-id', previewId, '--halted', 'BBB')).code).toBe(1);
  expect(await stage()).toBe('completed');

  const { stdout, stderr } = await runAs(desk, 'release', id, '--preview-id', previewId, '--json');
  expect(JSON.parse(stdout).orders).toHaveLength(3);
  expect(stderr).toContain('Warning: The trade date, 2026-03-02, is past.');
});

it('fails the audit of a service whose stored orders were edited, and says that a file cannot show it', async () => {
  const { firm, id } = await releasedDay(service);
  expect((await runAs(firm.auditor, 'audit', 'verify')).stdout).toContain('match the log: 1.');
  await service.sql(
    `SET session_replication_role = replica; UPDATE "Order" SET quantity = quantity + 1 WHERE "rebalanceId" = '${id}'`,
  );
  const { code, stdout } = await runAs(firm.auditor, 'audit', 'verify', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { ok: false, fault: { message: expect.any(String) } }]);

  const file = join(await scratchFolder(), 'audit.jsonl');
  await writeFile(file, (await runAs(firm.auditor, 'audit', 'export')).stdout);
  expect((await runAs(firm.auditor, 'audit', 'verify', file)).stderr).toContain('fills were not checked');
});
