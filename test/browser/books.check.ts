import type { NetroundClient } from '@netround/client';
import { expect, it } from 'vitest';
import { ASSETS, newFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
import { releasedDay, shares } from '../../apps/server/src/testing/orders';
import { sealedFirm } from '../../apps/server/src/testing/sealed';
import { useService } from '../../apps/server/src/testing/service';
import {
  complete,
  drop,
  expectRows,
  expectUsable,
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

const NEXT_DAY = '2026-03-03';

async function rebalanceAs(client: NetroundClient, id: string, shown = 'Fills') {
  const page = await visitAs(client);
  await page.goto(`${service.url}/#/rebalances/${id}`);
  await tab(page, shown);
  return { page, dialog: page.getByRole('dialog') };
}

const filledIn = async (desk: NetroundClient, id: string) =>
  (await desk.release(id)).orders.map(({ filled }) => filled);

it('restates a file and records a trade error, each only once it has been seen', async () => {
  const { firm, id, buy } = await releasedDay(service);
  await firm.desk.reportFills(id, [{ executionId: 'a', orderId: buy, quantity: 300, price: 50 }]);
  const resent = (quantity: number) => `ExecID,OrderID,Quantity,Price\na,${buy},${quantity},50.3`;

  const desk = await rebalanceAs(firm.desk, id);
  await press(desk.page, 'Report fills');
  await drop(desk.page, 'fills.csv', resent(400));
  await sees(desk.dialog.getByRole('alert'), 'or restate it below');
  await desk.dialog.getByLabel('The broker has restated').check();
  await expectRows(desk.dialog.getByRole('table'), ['AAA Buy 600 300 400 50.0000 50.0000 50.3000']);
  expect(await filledIn(firm.desk, id)).toEqual([300, 0, 0]);
  await expectUsable(desk.page, 'a restated file');
  await press(desk.page, 'Restate these fills');
  await sees(table(desk.page, 'Fills'), 'Correction of a');

  await press(desk.page, 'Report fills');
  await drop(desk.page, 'fills.csv', resent(700));
  await desk.dialog.getByLabel('The broker has restated').check();
  await sees(desk.dialog, 'ask an admin to record a trade error');
  // The next file starts with nothing allowed.
  await drop(desk.page, 'other.csv', resent(450));
  await sees(desk.dialog.getByRole('alert'), 'already reported');
  expect(await desk.dialog.getByLabel('The broker has restated').isChecked()).toBe(false);

  const { page, dialog } = await rebalanceAs(firm.admin, id);
  await press(page, 'Report fills');
  await drop(page, 'fills.csv', resent(700));
  await dialog.getByLabel('The broker has restated').check();
  await dialog.getByLabel('The broker truly traded').check();
  await sees(dialog, 'is overfilled by 100 AAA');
  expect(await dialog.locator('[type=submit]').isDisabled()).toBe(true);
  await dialog.getByLabel('Why it was overfilled').fill('The broker worked it twice');
  await expectUsable(page, 'a trade error');
  await press(page, 'Record the trade error');
  await press(page, 'Preview and book');
  await dialog.getByLabel('Book BRK.B at the reference price').check();
  await press(page, 'Book it');
  await tab(page, 'Booking');
  await expectRows(table(page.locator('main'), 'Trade errors'), ['AAA Buy 100 5,030.00 0.00 0.00 5,030.00']);
  const { items } = await firm.admin.audit({ action: 'fills.reported' });
  expect(items.map(({ data }) => data.tradeError ?? null)).toEqual([null, null, 'The broker worked it twice']);
});

it('corrects and cancels as one a fill that lies across a long and a short sale', async () => {
  const { firm, id } = await releasedDay(service);
  await firm.desk.reportFills(id, [
    { executionId: 'S', symbol: 'BBB', side: 'sell', quantity: 580, price: 20, commission: 6 },
  ]);
  const { page, dialog } = await rebalanceAs(firm.desk, id);
  await press(page, 'Correct');
  await sees(dialog, 'It stands as 580 shares at $20.0000, with $6.00 of commission');
  await dialog.getByLabel('Price').fill('19.9');
  await press(page, 'See what it does');
  await sees(dialog, 'Correct the fill');
  // What was previewed no longer holds.
  await dialog.getByLabel('Commission').fill('');
  await dialog.getByText('Correct the fill', { exact: true }).waitFor({ state: 'detached' });
  await press(page, 'See what it does');
  await press(page, 'Correct the fill');
  await sees(page, 'The fill is corrected.');
  expect(await filledIn(firm.desk, id)).toEqual([0, 500, 80]);
  expect((await firm.desk.books.preview(id)).totals).toMatchObject({ amount: -11_542, commission: 0 });

  await press(row(table(page, 'Fills'), 'Correction of S'), 'Cancel');
  await press(page, 'See what it does');
  await press(page, 'Cancel the fill');
  await sees(page, 'The fill is cancelled.');
  expect(await filledIn(firm.desk, id)).toEqual([0, 0, 0]);
});

it('books no close that it cannot read, and books again with a better one', async () => {
  const { firm, id } = await releasedDay(service);
  await firm.desk.books.book(id);
  const { page, dialog } = await rebalanceAs(firm.desk, id, 'Booking');
  await press(page, 'Book again');
  await press(page, 'Paste them instead');
  for (const [pasted, refusal] of [
    ['AAA;50\nBRK.B;404,5', 'Line 2'],
    ['AAA,50\nBRK.B,1,404.50', 'Line 2'],
    ['AAA,50\nBRK.B,40450', 'Check that it is in dollars'],
    ['AAA,50\nBRK.B,404\nAAA,51', 'AAA'],
  ]) {
    await dialog.getByLabel('Symbols and closes').fill(pasted);
    await sees(dialog.getByRole('alert'), refusal);
    expect(await dialog.locator('[type=submit]').isDisabled()).toBe(true);
  }
  await dialog.getByLabel('Symbols and closes').fill('AAA, 50.5\nBRK B $404.50');
  await dialog.getByLabel('Why it is booked again').fill('The closes came');
  await sees(row(dialog, 'BRK.B'), '404.5000');
  await press(page, 'Book a new version');
  await sees(table(page, 'Versions'), 'The closes came');
  await expectRows(table(page, 'Crosses'), [
    'AAA 300 50.0000 50.5000 Closing price',
    'BRK.B 10 400.0000 404.5000 Closing price',
  ]);
});

it('shows the shares that nobody claims in a sealed rebalance', async () => {
  const firm = await sealedFirm(service);
  const id = await firm.open({ assets: ASSETS, rounds: 0 });
  await Promise.all([1000, 500, 300, -700].map((AAA, seat) => firm.run(id, seat, undefined, () => shares({ AAA }))));
  await firm.desk.release(id);
  await firm.desk.reportFills(id, [{ executionId: 'a', symbol: 'AAA', quantity: 300, price: 50 }]);
  const { page, dialog } = await rebalanceAs(firm.desk, id, 'Booking');
  await complete(page, 'Preview and book');
  await dialog.waitFor({ state: 'detached' });
  const [{ atMost }] = (await firm.desk.books.preview(id)).unclaimed;
  await expectRows(table(page, 'Unclaimed shares'), [`AAA ${atMost}`]);
  await expectUsable(page, 'a sealed booking');
});

it('lists the breaks of an upload, and takes back an upload and a change of symbol', async () => {
  const { firm, id, buy } = await releasedDay(service);
  await firm.desk.reportFills(id, [{ executionId: 'a', orderId: buy, quantity: 600, price: 50 }]);
  await firm.desk.books.book(id);
  const page = await visitAs(firm.desk);
  const dialog = page.getByRole('dialog');
  await go(page, 'Positions');
  await page.getByLabel('At the start of').fill(NEXT_DAY);
  await press(page, 'Upload positions');
  await drop(page, 'held.csv', 'Symbol,Shares\nAAA,550\nBBB,500');
  await expectRows(table(dialog, 'Breaks'), ['AAA 600 550 −50']);
  await press(page, 'Close');
  await expectRows(table(page, 'Positions'), ['AAA Long 550', 'BBB Long 500']);
  await expectUsable(page, 'breaks');

  await page.getByLabel('Held by').selectOption({ label: 'pm-2' });
  await press(page, 'Upload positions');
  await drop(page, 'held.csv', 'Symbol,Shares\nAAA,1000');
  await expectRows(table(dialog, 'Breaks'), ['AAA 300 1,000 700']);
  await press(page, 'Close');
  await complete(page, 'Take back the upload');
  await expectRows(table(page, 'Positions'), ['AAA Long 300']);

  await press(page, 'Enter a split or a new symbol');
  for (const [label, value] of [
    ['Symbol', 'AAA'],
    ['Old shares', '3'],
    ['New symbol', 'NEW'],
  ])
    await dialog.getByLabel(new RegExp(`^${label}`)).fill(value);
  await sees(dialog, '300 shares of AAA become 100 of NEW.');
  await sees(dialog, 'This is a reverse split');
  await press(page, 'Enter it');
  await expectRows(table(page, 'Positions'), ['NEW Long 100']);
  await complete(page, 'Delete');
  await expectRows(table(page, 'Positions'), ['AAA Long 300']);
});

it('draws few lines of a long report and prints them all, or says that it does not', async () => {
  const { desk, auditor, net } = await newFirm(service, { navs: [1e9] });
  const assets = Array.from({ length: 400 }, (_, j) => ({ ...ASSETS[0], symbol: `S${j + 1}` }));
  const { id } = await net([shares(Object.fromEntries(assets.map(({ symbol }) => [symbol, 12_345])))], { assets });
  const { orders } = await desk.release(id);
  await desk.reportFills(
    id,
    orders.map(({ id, quantity }) => ({ executionId: id, orderId: id, quantity, price: 50.01, commission: 12 })),
  );
  await desk.books.book(id);
  const page = await visitAs(auditor);
  await go(page, 'Reports');
  await page.getByLabel('From', { exact: true }).fill(TRADE_DATE);
  await sees(page, '400 lines');
  expect(await page.getByRole('row').count()).toBeLessThan(50);
  await expectUsable(page, 'a long blotter');
  expect((await printed(page, 'blotter')).match(/\tS\d+\t/g)).toHaveLength(400);
  await expect.poll(() => page.getByRole('row').count()).toBeLessThan(50);
  await page.getByLabel('Search').fill('S399');
  expect(await printed(page, 'part of a blotter')).toContain('This prints 1 of 400 lines.');
});
