import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { backup } from '../../apps/server/src/operating/backup/backup';
import { restore } from '../../apps/server/src/operating/backup/restore';
import { ASSETS, list, newFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
import { newDatabase, startService, useService } from '../../apps/server/src/testing/service';
import { complete, download, drop, expectAccessible, figure, press, row, sees, useBrowser } from './browser';

const service = useService();
const { visitAs } = useBrowser();

/** $120,000 of AAA and $60,000 of BBB for the first manager, against $30,000 of AAA for the second. */
const LISTS = [list({ AAA: 0.02, BBB: -0.01 }), list({ AAA: -0.01 })];
const navs = [6e6, 3e6];

it('releases what the preview shows, with its halts, and never a preview that has changed', async () => {
  const firm = await newFirm(service, { navs });
  const { id } = await firm.net(LISTS);
  const page = await visitAs(firm.desk);
  await sees(page, 'Completed, not released');
  await press(page, 'Preview and release');
  const dialog = page.getByRole('dialog');
  await sees(figure(dialog, 'Buy'), '$90,000');
  await sees(row(dialog, 'BBB'), 'Sell short');
  await sees(row(dialog, 'BBB'), 'Not given');
  await sees(row(dialog, 'pm-2'), 'Opening');
  await sees(dialog, 'No position was given for BBB');
  await expectAccessible(page, 'the preview');
  // This must release nothing.
  await dialog.getByRole('searchbox').press('Enter');

  await dialog.getByLabel('Halted since the opening').fill('NOPE');
  await sees(dialog.getByRole('alert'), 'NOPE');
  expect(await dialog.locator('[type=submit]').count()).toBe(0);
  await dialog.getByLabel('Halted since the opening').fill('BBB');
  await sees(dialog, 'BBB is halted');

  await firm.managers[1].withdraw(id);
  await sees(row(page.locator('main'), 'pm-2'), 'Withdrawn');
  await press(dialog, 'Release 1 order');
  await sees(dialog, 'have changed since that preview');
  await sees(figure(dialog, 'Buy'), '$120,000');
  await expectAccessible(page, 'a changed preview');
  expect((await firm.desk.rebalance(id)).stage).toBe('completed');

  await press(dialog, 'Release 1 order');
  await sees(page, 'Released with these warnings');
  const { orders } = await firm.desk.release(id);
  expect(orders).toMatchObject([{ symbol: 'AAA', side: 'buy', quantity: 2400 }]);
  expect(await page.getByRole('button', { name: /Cancel rebalance|Leave out/ }).count()).toBe(0);
  await expectAccessible(page, 'after a release');

  await firm.desk.reportFills(id, [{ executionId: 'E1', orderId: orders[0].id, quantity: 2400, price: 50 }]);
  const manager = await visitAs(firm.managers[0]);
  await sees(manager, '1 line left out, 100% of the rest filled');
  await sees(row(manager.getByRole('table', { name: 'Your final list' }), 'BBB'), 'Left out: halted');
  expect(await manager.getByText('100% filled').count()).toBe(0);
  await expectAccessible(manager, 'a line left out');
});

it('lets only an admin pass a warning that the controls make a block, with a reason', async () => {
  const firm = await newFirm(service, { navs });
  const admin = await visitAs(firm.admin);
  await admin.getByRole('link', { name: 'Limits and settings' }).click();
  await admin.getByLabel('The trade date is past.').check();
  await admin.getByLabel('Hard limit on a line').fill('40');
  await expectAccessible(admin, 'controls');
  await press(admin, 'Save');
  await sees(admin, 'Saved.');
  expect((await firm.admin.firm()).controls).toMatchObject({
    block: ['past_date'],
    sizeLimits: { hard: { line: 0.4 } },
  });

  await admin.getByRole('link', { name: 'Managers and keys' }).click();
  await press(row(admin.getByRole('table', { name: 'Managers' }), 'pm-1'), 'Edit');
  await admin.getByLabel('Soft limit on a line').fill('1');
  await expectAccessible(admin, 'size limits of a manager');
  await press(admin, 'Save');
  await sees(admin, 'Its own');

  const { id } = await firm.net(LISTS);
  const desk = await visitAs(firm.desk);
  await press(desk, 'Preview and release');
  await sees(desk.getByRole('alert'), `The trade date, ${TRADE_DATE}, is past.`);
  await sees(desk, 'The list of pm-1 has a line of over 1% of its NAV.');
  await sees(desk, 'ask an admin');
  expect(await desk.locator('[type=submit]').isDisabled()).toBe(true);

  await admin.getByRole('link', { name: 'Today' }).click();
  await press(admin, 'Preview and release');
  expect(await admin.getByRole('dialog').locator('[type=submit]').isDisabled()).toBe(true);
  await admin.getByLabel('Why these orders may go out').fill('A rehearsal');
  await expectAccessible(admin, 'a blocked release');
  await press(admin, 'Release 2 orders');
  await sees(admin, 'An admin released it past a block: A rehearsal');

  const auditor = await visitAs(firm.auditor);
  await auditor.goto(`${service.url}/#/rebalances/${id}`);
  await auditor.getByRole('tab', { name: 'Orders' }).click();
  await sees(row(auditor, 'AAA'), '1,800');
  expect(await download(auditor, 'Statement')).toMatch(/pm-2,AAA,-600/);

  await press(auditor, 'IBKR basket');
  await auditor.getByLabel('Account').fill('U1&2');
  await auditor.getByLabel('Action of a short sale').selectOption('SSHORT');
  expect(await download(auditor, 'Download')).toMatch(/SSHORT,3000,BBB.*U1&2/);
  await auditor.keyboard.press('Escape');
  await press(auditor, 'FIX');
  expect(await download(auditor, 'Download')).toContain('114=Y');
  await auditor.getByLabel('Locate broker').fill('LENDER');
  await expectAccessible(auditor, 'terms of a download');
  expect(await download(auditor, 'Download')).toContain('5700=LENDER');
});

it('cancels a completed rebalance, and counts neither it nor shadow mode as saved', async () => {
  const firm = await newFirm(service, { navs });
  await firm.net(LISTS, { settle: 'opening' });
  const { id } = await firm.net(LISTS);
  const page = await visitAs(firm.desk);
  await complete(page, 'Cancel rebalance');
  await sees(page, 'It was cancelled, and nothing trades.');
  expect((await firm.desk.rebalance(id)).stage).toBe('cancelled');

  await page.getByRole('link', { name: 'Savings' }).click();
  await sees(page, 'Shadow mode: not saved');
  await sees(page, 'Nothing saved yet');
  await firm.desk.release((await firm.net(LISTS, { tradeDate: '2026-03-03' })).id);
  await sees(page, 'Over 1 trade date');
  await expectAccessible(page, 'savings with shadow mode');
});

it('preselects the date that was just uploaded', async () => {
  const firm = await newFirm(service, { navs });
  await firm.desk.uploadMarketData('2026-03-04', { assets: ASSETS });
  const page = await visitAs(firm.desk);
  const preselected = async () => {
    await press(page, 'Open a rebalance');
    const date = await page.getByRole('dialog').getByLabel('Trade date').inputValue();
    await press(page, 'Back');
    return date;
  };
  expect(await preselected()).toBe('2026-03-04');
  for (const date of ['2026-03-05', '2026-03-03']) {
    await page.getByLabel('Trade date').fill(date);
    await drop(page, 'market.csv', 'Symbol,Price,Spread (bps),Daily volatility (%),Dollar volume\nAAA,50,4,2,40000000');
    await sees(page, new RegExp(`Stored 1 asset for \\w+ ${date.at(-1)} Mar`));
    expect(await preselected()).toBe(date);
  }
});

it('shows the hold after a restore, which no reason passes and only an admin lifts', async () => {
  const firm = await newFirm(service, { navs });
  await firm.net(LISTS);
  const folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const [file, databaseUrl] = [join(folder, 'a.backup'), await newDatabase()];
  await backup(file, { dataDir: '', env: { DATABASE_URL: service.databaseUrl } });
  await restore(file, { dataDir: '', env: { DATABASE_URL: databaseUrl } });
  const restored = await startService({ databaseUrl });
  onTestFinished(restored.stop);

  const desk = await visitAs(restored.operator.withKey(firm.desk.options.apiKey));
  await sees(desk, 'The firm is on hold.');
  expect(await desk.getByRole('button', { name: 'Lift the hold' }).count()).toBe(0);

  const admin = await visitAs(restored.operator.withKey(firm.admin.options.apiKey));
  await press(admin, 'Preview and release');
  await sees(admin, 'Nothing can be released until an admin lifts the hold.');
  expect(await admin.getByLabel('Why these orders may go out').count()).toBe(0);
  await press(admin, 'Back');
  await expectAccessible(admin, 'the hold');
  await complete(admin, 'Lift the hold');
  await desk.getByText('The firm is on hold.').waitFor({ state: 'detached' });
  await complete(desk, 'Preview and release');
  await sees(desk, 'Released 2 orders.');
});
