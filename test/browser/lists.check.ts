import { expect, it } from 'vitest';
import { list, newFirm, type TestFirm } from '../../apps/server/src/testing/firm';
import { useService } from '../../apps/server/src/testing/service';
import { complete, drop, expectAccessible, figure, press, row, sees, useBrowser } from './browser';

const service = useService();
const { visitAs } = useBrowser();

const navs = [6e6, 3e6];
const PATIENT = { roundTimeoutSeconds: 3600 };

const ordersOf = async ({ desk }: TestFirm, id: string) =>
  Object.fromEntries((await desk.releasePreview(id)).orders.map(({ symbol, quantity }) => [symbol, quantity]));

it('lets a manager correct a final list in dollars that it can see, withdraw, and undo that', async () => {
  const firm = await newFirm(service, { navs });
  const id = await firm.open({ rounds: 2, ...PATIENT });
  const other = list({ BBB: 0.01 });
  const page = await visitAs(firm.managers[0]);
  await drop(page, 'trades.csv', 'Symbol,Side,Qty\nAAA,Buy,40000');
  await sees(page, 'This list buys $2,000,000 and sells $0');
  await sees(row(page, 'AAA'), '33.333');
  await sees(page, 'Worth checking');
  await sees(page, 'It goes as final.');
  await expectAccessible(page, 'the preview of a list');
  await press(page, 'Submit this list');
  await sees(figure(page, 'Your list'), 'Final');
  await firm.managers[1].submit(id, 0, other);
  await sees(figure(page, 'Now taking lists'), 'Round 1');

  await drop(page, 'trades.csv', 'Symbol,Side,Qty\nAAA,Buy,lots');
  await sees(page, 'Your earlier list still stands.');
  await drop(page, 'trades.csv', 'Symbol,Side,Qty\nAAA,Buy,400');
  await sees(page, 'This list buys $20,000');
  // The round turns while the manager reads.
  await firm.managers[1].submit(id, 1, other);
  await sees(figure(page, 'Now taking lists'), 'Round 2');
  await press(page, 'Submit this list');
  await sees(page, 'Your list as sent (round 2)');
  await firm.managers[1].submit(id, 2, other);
  await sees(page, 'As it stood after round 2');
  expect(await ordersOf(firm, id)).toEqual({ AAA: 400, BBB: 1500 });

  await complete(page, 'Withdraw');
  await sees(page, 'You have withdrawn.');
  await expectAccessible(page, 'withdrawn');
  expect(await ordersOf(firm, id)).toEqual({ BBB: 1500 });
  await complete(page, 'Undo the withdrawal');
  await sees(page, 'Your final list');
  expect(await ordersOf(firm, id)).toEqual({ AAA: 400, BBB: 1500 });

  await firm.desk.release(id);
  await page.getByRole('button', { name: 'Withdraw' }).waitFor({ state: 'detached' });
});

it.each([
  ['manager', 'A correction: no earlier list may trade', 12_000],
  ['desk', 'An answer to the signal: an earlier list may trade', 1200],
] as const)('asks the %s which list stands, and heeds "%s"', async (role, answer, shares) => {
  const firm = await newFirm(service, { navs: [6e6] });
  const id = await firm.open({ rounds: 1, settle: 'opening', ...PATIENT });
  await firm.submitAll(id, 0, [list({ AAA: 0.01 })]);
  await firm.managers[0].signal(id, 1, 30);
  await firm.submitAll(id, 1, [list({ AAA: 0.1 })]);
  await firm.desk.result(id, 30);

  const page = await visitAs(role === 'desk' ? firm.desk : firm.managers[0]);
  const question = page.getByText(/^Did (you|pm-1) correct/);
  await question.waitFor();
  await expectAccessible(page, `the question to the ${role}`);
  await press(page, answer);
  await question.waitFor({ state: 'detached' });
  expect(await ordersOf(firm, id)).toEqual({ AAA: shares });
});

it('lets the desk extend the opening, admit a manager, leave one out and bring it back', async () => {
  const firm = await newFirm(service, { navs });
  const id = await firm.open({ rounds: 0, managers: [{ id: firm.managers[0].id }], ...PATIENT });
  const deadline = async () => Date.parse((await firm.desk.rebalance(id)).deadline!);
  const before = await deadline();
  const page = await visitAs(firm.desk);
  await complete(page, 'Extend', { 'Minutes to add': '7' });
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await deadline()) - before).toBe(7 * 60_000);

  await press(page, 'Admit a manager');
  await page.getByRole('dialog').getByRole('combobox').selectOption({ label: 'pm-2' });
  await expectAccessible(page, 'admitting');
  await press(page, 'Admit');
  await sees(figure(page, 'Answered'), /^0of 2/);
  await expectAccessible(page, 'an opening');
  await firm.submitAll(id, 0, [list({ AAA: 0.01 }), list({ BBB: 0.01 })]);
  await sees(page, 'List that trades');

  const manager = await visitAs(firm.managers[1]);
  await press(row(page, 'pm-2'), 'Leave out');
  await press(page, 'Leave it out');
  await sees(manager, 'The desk has left you out.');
  expect(await manager.getByRole('button', { name: /withdraw/i }).count()).toBe(0);
  expect(await ordersOf(firm, id)).toEqual({ AAA: 1200 });
  await expectAccessible(page, 'a manager left out');
  await complete(page, 'Bring back');
  await sees(manager, 'Your final list');
  expect(await ordersOf(firm, id)).toEqual({ AAA: 1200, BBB: 1500 });
});

it('offers no way to take a list out of a sealed rebalance', async () => {
  const firm = await newFirm(service, { navs: [6e6, 3e6, 1e6] });
  await firm.open({ sealed: true, ...PATIENT });
  for (const client of [firm.desk, firm.managers[0]]) {
    const page = await visitAs(client);
    await sees(page, 'Now taking lists for');
    expect(await page.getByRole('button', { name: /Withdraw|Leave out|Admit/ }).count()).toBe(0);
  }
});

it("keeps an older schedule's way with warnings until an admin chooses", async () => {
  const { admin } = await newFirm(service);
  const { id } = await admin.schedules.create({ name: 'Close', minutesBeforeClose: 30, autoRelease: true });
  await service.sql('UPDATE "Schedule" SET "acceptedChecks" = NULL WHERE id = $1', [id]);
  const page = await visitAs(admin);
  await page.getByRole('link', { name: 'Schedules' }).click();
  await complete(page, 'Edit', { Opens: '45' });
  await sees(page, /45 minutes before the close.*automatically, past warnings/);

  await press(page, 'Edit');
  await page.getByLabel('Hold the orders at any warning').check();
  await page.getByLabel('An invited manager does not trade.').check();
  await expectAccessible(page, 'accepted warnings');
  await press(page, 'Save');
  await sees(page, 'past 1 accepted warning');
  expect((await admin.schedules.get(id)).acceptedChecks).toEqual(['manager_left_out']);
});
