import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { ASSETS, newFirm } from '../../apps/server/src/testing/firm';
import { shares } from '../../apps/server/src/testing/orders';
import { useService } from '../../apps/server/src/testing/service';
import {
  complete,
  download,
  drop,
  expectRows,
  expectUsable,
  figure,
  go,
  press,
  printed,
  row,
  sees,
  tab,
  table,
  useBrowser,
} from './browser';

const service = useService();
const { visitAs } = useBrowser();

const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY] = ['2026-03-02', '2026-03-03', '2026-03-04', '2026-03-05'];
const AFTER_SPLIT = [{ ...ASSETS[0], price: 25 }, ...ASSETS.slice(1)];
const FILLS = 'Execution id,Symbol,Side,Quantity,Price,Commission,Fees\n';

const dialogOf = (page: Page) => page.getByRole('dialog');
const closed = (page: Page) => dialogOf(page).waitFor({ state: 'detached' });

async function recordFills(desk: Page, rows: string) {
  await tab(desk, 'Fills');
  await press(desk, 'Report fills');
  await drop(desk, 'fills.csv', FILLS + rows);
  await press(desk, 'Record these fills');
  await closed(desk);
}

async function positionsOn(page: Page, date: string, rows: string[]) {
  await go(page, 'Positions');
  await page.getByLabel('At the start of').fill(date);
  await expectRows(table(page, 'Positions'), rows);
}

it('runs three days with a partial fill, a correction and a split, on the positions of the first', async () => {
  const firm = await newFirm(service, { name: 'Harbour Capital', navs: [6e6, 3e6] });
  await firm.admin.updateManager(firm.managers[1].id, { account: 'U-200' });
  const [desk, manager] = [await visitAs(firm.admin), await visitAs(firm.managers[0])];
  const show = (id: string) => desk.goto(`${service.url}/#/rebalances/${id}`);

  // Monday: the only positions that are ever uploaded.
  await go(desk, 'Managers and keys');
  await press(row(table(desk, 'Managers'), 'pm-1'), 'Edit');
  await desk.getByLabel('Account code').fill('U-100');
  await press(desk, 'Save');
  await sees(table(desk, 'Managers'), 'U-100');
  await positionsOn(desk, MONDAY, []);
  await press(desk, 'Upload positions');
  await drop(desk, 'firm.csv', 'Symbol,Shares\nBBB,5000');
  await sees(desk, 'Stored 1 position for Mon 2 Mar');
  await press(desk, 'Close');
  await positionsOn(manager, MONDAY, []);
  await sees(manager, 'only what was booked here');
  await press(manager, 'Upload positions');
  await drop(manager, 'own.csv', 'Symbol,Shares\nBBB,5000');
  await sees(manager, 'Stored 1 position.');
  await press(manager, 'Close');

  const monday = await firm.net([
    shares({ AAA: 6000, BBB: -3000, 'BRK.B': 100 }),
    shares({ AAA: -2000, 'BRK.B': -100 }),
  ]);
  await show(monday.id);
  await press(desk, 'Preview and release');
  await sees(desk, 'Release 2 orders');
  await expectUsable(desk, 'day release');
  await press(desk, 'Release 2 orders');
  await recordFills(desk, 'M1,AAA,Buy,2000,50.10,20,0.50\nM2,BBB,Sell,3000,19.95,30,1.70');

  await press(desk, 'Preview and book');
  await sees(dialogOf(desk), 'No closing price was given for BRK.B');
  expect(await dialogOf(desk).locator('[type=submit]').isDisabled()).toBe(true);
  await desk.getByLabel('Close of BRK.B').fill('404');
  await sees(row(dialogOf(desk), 'BRK.B'), 'Closing price');
  await sees(dialogOf(desk), 'The orders in AAA are not filled in full');
  await sees(figure(dialogOf(desk), 'The firm pays'), '$40,402.20');
  await expectUsable(desk, 'day book');
  await press(desk, 'Book it');
  await sees(desk.locator('.badge'), 'Booked');
  await sees(desk, 'Saved, by the model');

  // The broker corrects the purchase, after the booking.
  await press(row(table(desk, 'Fills'), 'M1'), 'Correct');
  await dialogOf(desk).getByLabel('Shares').clear();
  await dialogOf(desk).getByLabel('Shares').pressSequentially('1,800', { delay: 50 });
  await dialogOf(desk).getByLabel('Price').fill('50.12');
  await press(desk, 'See what it does');
  await expectRows(dialogOf(desk).getByRole('table'), ['AAA Buy 4,000 2,000 1,800 50.0000 50.1000 50.1200']);
  await sees(dialogOf(desk), 'makes a new version');
  await expectUsable(desk, 'day correct');
  await press(desk, 'Correct the fill');
  await sees(table(desk, 'Fills'), 'Replaced');
  await expectUsable(desk, 'day fills');
  await tab(desk, 'Allocations');
  const bought = table(desk, 'Allocations').locator('tr', { hasText: /pm-1.*AAA/ });
  await sees(bought, '190,476.50');
  expect((await bought.innerText()).replace(/\s+/g, ' ')).toBe(
    'pm-1 U-100 AAA Buy 3,800 2,000 50.1200 190,456.00 20.00 0.50 190,476.50',
  );
  await sees(desk, 'Settles on Tue 3 Mar 2026');
  await expectUsable(desk, 'day allocations');
  await desk.getByLabel('Version', { exact: true }).selectOption('1');
  await sees(bought, '200,420.50');
  expect(await download(desk, 'CSV')).toContain('200420.50');
  await tab(desk, 'Booking');
  await expectRows(table(desk, 'Versions'), [
    expect.stringMatching(/^1 Replaced.*40,402.20/),
    expect.stringMatching(/^2 Stands.*30,418.20/),
  ]);
  await expectUsable(desk, 'day versions');

  await go(manager, 'Today');
  await expectRows(table(manager, 'What became of your list'), [
    'AAA Buy 6,000 3,800 0 2,200',
    'BBB Sell −3,000 −3,000 0 0',
    'BRK.B Buy 100 100 0 0',
  ]);
  await expectUsable(manager, 'day remainder');

  // Tuesday: AAA splits, and the manager carries on with what is left.
  await positionsOn(desk, TUESDAY, ['AAA Long 1,800', 'BBB Long 2,000']);
  await press(desk, 'Enter a split or a new symbol');
  await dialogOf(desk)
    .getByLabel(/^Symbol/)
    .fill('AAA');
  await desk.getByLabel('New shares for them').fill('2');
  await sees(dialogOf(desk), 'From Tue 3 Mar 2026, 100 shares of AAA become 200.');
  await sees(dialogOf(desk), 'The firm’s 1,800 become 3,600.');
  await expectUsable(desk, 'day split');
  await press(desk, 'Enter it');
  await expectRows(table(desk, 'Positions'), ['AAA Long 3,600', 'BBB Long 2,000']);
  await expectUsable(desk, 'day positions');

  const tuesday = await firm.open({ tradeDate: TUESDAY, assets: AFTER_SPLIT, rounds: 0, maxRounds: 0 });
  await press(manager, 'Start from what is left');
  await expectRows(table(manager, 'What is left'), ['AAA Buy 4,400']);
  await expectUsable(manager, 'day what is left');
  await press(manager, 'Start from these');
  await press(manager, 'Add a line');
  const added = table(manager, 'Your lines').locator('tbody tr').last();
  await added.getByLabel('Symbol').fill('BBB');
  await added.getByLabel('Side').selectOption('Sell');
  await added.getByLabel('Shares').fill('500');
  await sees(manager, 'This list buys $110,000 and sells $10,000');
  await expectUsable(manager, 'day next list');
  await press(manager, 'Submit this list');
  await firm.managers[1].submit(tuesday, 0, shares({ BBB: 500 }));
  await show(tuesday);
  await complete(desk, 'Preview and release');
  await recordFills(desk, 'T1,AAA,Buy,4400,25.05,44,0');
  await press(desk, 'Preview and book');
  await press(desk, 'Paste them instead');
  await desk.getByLabel('Symbols and closes').fill('Symbol\tClose\nAAA\t25.10\nbbb\t20.40');
  await sees(row(dialogOf(desk), 'BBB'), '20.4000');
  await press(desk, 'Book it');
  await closed(desk);

  // Wednesday: the books say how much of a sale is short.
  const wednesday = await firm.net([shares({ AAA: -9000 }), shares({})], { tradeDate: WEDNESDAY, assets: AFTER_SPLIT });
  await show(wednesday.id);
  await complete(desk, 'Preview and release');
  await tab(desk, 'Orders');
  await expectRows(table(desk, 'Orders'), [
    expect.stringMatching(/^AAA Sell 8,000 /),
    expect.stringMatching(/^AAA Sell short 1,000 /),
  ]);
  await recordFills(desk, 'W1,AAA,Sell,9000,24.90,90,6.20');
  await complete(desk, 'Preview and book');
  await closed(desk);
  await positionsOn(desk, THURSDAY, ['AAA Short −1,000', 'BBB Long 2,000']);
  expect(await download(desk, 'CSV')).toMatch(/AAA,-1000/);
  await desk.getByLabel('Held by').selectOption({ label: 'pm-2' });
  await expectRows(table(desk, 'Positions'), ['AAA Short −4,000', 'BBB Long 500', 'BRK.B Short −100']);
  await positionsOn(manager, THURSDAY, ['AAA Long 3,000', 'BBB Long 1,500', 'BRK.B Long 100']);

  const auditor = await visitAs(firm.auditor);
  for (const [page, screen] of [
    [auditor, 'Reports'],
    [manager, 'Statement'],
  ] as const) {
    await go(page, screen);
    await page.getByLabel('From', { exact: true }).fill(MONDAY);
    await page.getByLabel('To', { exact: true }).fill(WEDNESDAY);
  }
  // 90,216 − 59,850 + 110,220 − 224,100, with 184 of commission and 8.40 of fees.
  await sees(figure(auditor, 'The firm receives'), '$83,321.60');
  await expectUsable(auditor, 'day blotter');
  expect(await download(auditor, 'CSV')).toContain('AAA,buy,4000,1800,50.12,90216.00');
  await auditor.getByLabel('Report', { exact: true }).selectOption('crosses');
  await expectRows(table(auditor, 'Crosses'), [
    '2026-03-02 v2 2026-03-03 AAA pm-1 U-100 Buy 2,000 50.1200 Average of the fills',
    '2026-03-02 v2 2026-03-03 AAA pm-2 U-200 Sell 2,000 50.1200 Average of the fills',
    '2026-03-02 v2 2026-03-03 BRK.B pm-1 U-100 Buy 100 404.0000 Closing price',
    '2026-03-02 v2 2026-03-03 BRK.B pm-2 U-200 Sell 100 404.0000 Closing price',
    '2026-03-03 2026-03-04 BBB pm-1 U-100 Sell 500 20.4000 Closing price',
    '2026-03-03 2026-03-04 BBB pm-2 U-200 Buy 500 20.4000 Closing price',
  ]);
  await expectUsable(auditor, 'day crosses');
  await auditor.getByLabel('Report', { exact: true }).selectOption('statement');
  await auditor.getByLabel('Manager', { exact: true }).selectOption({ label: 'pm-1' });
  for (const page of [auditor, manager]) {
    await sees(figure(page, 'Bought'), '$341,076.00');
    await sees(figure(page, /^Sold/), '$294,150.00');
  }
  expect(await auditor.getByText('Cost alone').count()).toBe(0);
  await sees(figure(manager, 'Cost alone'), /\$\d/);
  await expectUsable(manager, 'day statement');
  expect(await download(manager, 'CSV', manager.getByRole('region', { name: 'Trades' }))).toContain(
    'U-100,AAA,buy,3800',
  );
  await manager.emulateMedia({ colorScheme: 'dark' });
  const paper = await printed(manager, 'statement');
  expect(paper).toMatch(/^Statement of pm-1\s+Harbour Capital · trade dates from Mon 2 Mar 2026 to Wed 4 Mar 2026/);
  expect(paper).not.toMatch(/Print|CSV|This month/);
  expect(await firm.auditor.auditVerification()).toMatchObject({ ok: true });
});
