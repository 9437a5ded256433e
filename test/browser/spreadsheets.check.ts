import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { LIST_TEMPLATES } from '@netround/contract';
import { ASSETS, list, newFirm, type TestFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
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
  row,
  sees,
  table,
  useBrowser,
} from './browser';

const service = useService();
const { visitAs } = useBrowser();

const PATIENT = { roundTimeoutSeconds: 3600 };
const TUESDAY = '2026-03-03';

const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();
const line = (page: Page, place: number) => table(page, 'Your lines').locator('tbody tr').nth(place);
const reading = (page: Page) => table(page, 'The list as it was read');

async function type(page: Page, place: number, { Side, ...cells }: Record<string, string>) {
  for (const [label, text] of Object.entries(cells))
    await line(page, place).getByLabel(label, { exact: true }).fill(text);
  if (Side) await line(page, place).getByLabel('Side').selectOption(Side);
}

async function lodging(page: Page, tradeDate: string) {
  await go(page, 'Lodge a list');
  await page.getByLabel('Trade date').fill(tradeDate);
}

const ordersOf = async ({ desk }: TestFirm, id: string) =>
  Object.fromEntries((await desk.releasePreview(id)).orders.map(({ symbol, quantity }) => [symbol, quantity]));

it('takes a firm of spreadsheet managers through rounds that lower its cost, and offers what was held back', async () => {
  const firm = await newFirm(service);
  const [filer, typist, holder] = await Promise.all(firm.managers.map(visitAs));
  await typist.emulateMedia({ colorScheme: 'dark' });
  await firm.desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
  await firm.managers[2].books.uploadStarting(
    { tradeDate: TRADE_DATE, managerId: firm.managers[2].id },
    {
      positions: [
        { symbol: 'BBB', position: 1000 },
        { symbol: 'BRK.B', position: 50 },
      ],
    },
  );

  await lodging(filer, TRADE_DATE);
  await drop(
    filer,
    'monday.csv',
    'Symbol,Side,Quantity,Must trade\nBBB,Buy,15000,50%\nBRK-B,Buy,1500,50%\nAAA,Buy,400,',
  );
  await sees(filer, 'Of $920,000 in all, $470,000 must trade today.');
  await expectUsable(filer, 'sheet lodging');
  await press(filer, 'Lodge it for Mon 2 Mar 2026');
  await sees(filer, /Lodged .*, as flexible/);
  await expectUsable(filer, 'sheet lodged');

  const id = await firm.open(PATIENT);
  await go(filer, 'Today');
  await sees(figure(filer, 'Your list'), 'Flexible');
  await sees(filer, 'This rebalance opened with the list that you lodged.');
  await expectUsable(filer, 'sheet flexible');

  await press(typist, 'Type a list');
  await type(typist, 0, { Symbol: 'bbb', Side: 'Buy', Shares: '6,000' });
  await choose(typist, 'Flexible');
  await typist.getByLabel('Must trade today').fill('80');
  await expectRows(reading(typist), ['BBB Buy 6,000 120,000 4.000 80 20']);
  await expectUsable(typist, 'sheet typed');
  await press(typist, 'Submit this list');
  await sees(figure(typist, 'Your list'), 'Flexible');

  await drop(holder, 'model.csv', 'Symbol,Target weight\nBBB,1%');
  await sees(holder.getByRole('alert'), 'tick “These are target weights”');
  await holder.getByLabel('These are target weights').check();
  await sees(holder, 'Say what becomes of holdings that are not listed.');
  expect(await holder.getByRole('button', { name: 'Submit this list' }).isDisabled()).toBe(true);
  await expectUsable(holder, 'sheet targets');
  await choose(holder, 'Close them all');
  await expectRows(reading(holder), ['BBB 1.000 Sell −500 −10,000 −1.000', 'BRK.B 0.000 Sell −50 −20,000 −2.000']);
  await press(holder, 'Submit this list');

  // Nobody answers a round. Only the thin stock is trimmed, and only for those who trade with the net.
  const { cost } = (await firm.desk.result(id, 30))!;
  expect(await ordersOf(firm, id)).toEqual({ AAA: 400, BBB: 7500 + 4800 - 500, 'BRK.B': 1450 });
  expect(cost!.final).toBeLessThan(0.6 * cost!.opening);
  await expectRows(table(filer, 'Held back'), ['BBB Buy 300,000 150,000 2.500 50%']);
  await expectRows(table(typist, 'Held back'), ['BBB Buy 120,000 24,000 0.800 20%']);
  await expectUsable(filer, 'sheet outcome');
  await expectUsable(typist, 'sheet outcome dark');
  await sees(holder, 'from trading against the net');
  expect(await holder.locator('main').innerText()).not.toMatch(/pays you|costs you|you are paid/i);

  const { orders } = await firm.desk.release(id);
  await firm.desk.reportFills(
    id,
    orders.map(({ id, quantity, referencePrice }) => ({
      executionId: id,
      orderId: id,
      quantity,
      price: referencePrice,
    })),
  );
  await firm.desk.books.book(id, {});
  await sees(row(table(filer, 'What became of your list'), 'BBB'), '7,500');
  const next = await firm.open({ tradeDate: TUESDAY, rounds: 0, managers: [{ id: firm.managers[0].id }], ...PATIENT });
  await sees(filer, 'On Mon 2 Mar 2026 the rounds held back part of 1 line.');
  await expectUsable(filer, 'sheet offer');
  await press(filer, 'Start from your last list');
  await sees(filer, 'This is the same as your list of Mon 2 Mar 2026.');
  await press(filer, 'Remove BBB');
  await type(filer, 1, { Side: 'Sell' });
  await sees(filer, '1 reversed, 1 the same, 1 dropped (BBB)');
  await press(filer, 'Start from what is left');
  await press(filer, 'Add them to my lines');
  await sees(filer, '1 changed, 1 reversed, 1 the same.');
  await expectUsable(filer, 'sheet next day');
  await press(filer, 'Submit this list');
  await firm.desk.result(next, 30);
  expect(await ordersOf(firm, next)).toEqual({ AAA: 400, BBB: 7500, 'BRK.B': 1500 });
});

it('lets a lodged list be edited and taken back, and shows a refusal until it is dealt with', async () => {
  const firm = await newFirm(service, { navs: [6e6, 3e6] });
  const page = await visitAs(firm.managers[0]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await lodging(page, TRADE_DATE);
  expect(await download(page, 'One with terms by line')).toBe(LIST_TEMPLATES.flexible.content);
  await drop(page, 'flexible.csv', LIST_TEMPLATES.flexible.content);
  await press(page, 'Lodge it for Mon 2 Mar 2026');
  await expectRows(table(page, 'Your lodged list'), ['AAPL Buy 1,000 50 20', 'MSFT Sell −600 100 20']);
  await press(page, 'Edit your list');
  await complete(page, 'Take it back');
  await table(page, 'Your lodged list').waitFor({ state: 'detached' });
  await expect(firm.managers[0].lists.lodged(TRADE_DATE)).rejects.toMatchObject({ code: 'not_found' });
  await type(page, 0, { Symbol: 'AAA' });
  await press(page, 'Lodge it for Mon 2 Mar 2026');
  await expectRows(table(page, 'Your lodged list'), ['AAA Buy 1,000 50 20', 'MSFT Sell −600 100 20']);

  await firm.desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
  await sees(page.getByRole('alert'), /will be refused.*MSFT/);
  await expectUsable(page, 'sheet will be refused');
  const id = await firm.open(PATIENT);
  const REFUSED = 'The list that you lodged for Mon 2 Mar 2026 was refused.';
  await sees(page.getByRole('alert'), REFUSED);
  await go(page, 'Today');
  await sees(figure(page, 'Your list'), 'Awaited');
  await sees(page.getByRole('alert'), REFUSED);
  await expectUsable(page, 'sheet refused');
  await press(page, 'Edit your list');
  await press(page, 'Remove MSFT');
  await expectRows(reading(page), ['AAA Buy 1,000 50,000 0.833 50 20']);

  await firm.managers[1].submit(id, 0, list({ AAA: 0.01 }, { final: true }));
  await firm.desk.closeRound(id, 0);
  await firm.desk.result(id, 30);
  await firm.desk.release(id);
  await firm.open({ tradeDate: TUESDAY, ...PATIENT });
  await sees(page, 'Rebalance of Tue 3 Mar 2026');
  await sees(page.getByRole('alert'), REFUSED);
  await press(page, 'Delete it');
  await page.getByRole('alert').filter({ hasText: REFUSED }).waitFor({ state: 'detached' });
});

it('names the mistakes in a typed list, and corrects a flexible list from what was asked', async () => {
  const firm = await newFirm(service, { navs: [6e6, 3e6] });
  const odd = { ...ASSETS[0], symbol: '=1+1' };
  const id = await firm.open({ assets: [...ASSETS, odd], rounds: 1, settle: 'last', ...PATIENT });
  const page = await visitAs(firm.managers[0]);
  const refusal = page.getByRole('alert');
  await drop(page, 'trades.csv', 'Symbol,Notional\nBBB,300000\n=1+1,-5000');
  await press(page, 'Edit the file’s lines');
  await press(page, 'Add a line');
  await type(page, 2, { Symbol: 'AAA', Dollars: '1000' });
  await sees(refusal, /row 4.*side/i);
  await type(page, 2, { Side: 'Buy', Dollars: '-1000' });
  await sees(refusal, /row 4.*(-1000|negative)/i);
  await type(page, 2, { Dollars: '1,5' });
  await sees(refusal, /row 4.*1,5/i);
  await type(page, 2, { Symbol: 'AAB', Dollars: '1000' });
  await sees(refusal, /row 4.*AAB/i);
  await type(page, 2, { Symbol: 'AAA' });
  await choose(page, 'Flexible');
  await type(page, 2, { 'Must trade (%)': '150' });
  await sees(refusal, /row 4.*150/i);
  await page.getByLabel('Must trade today').fill('500');
  await sees(page, 'From 0 to 100');
  await expectUsable(page, 'sheet mistakes');
  await type(page, 2, { 'Must trade (%)': '' });
  await page.getByLabel('Must trade today').fill('');
  await sees(page, 'Say how much of each line must trade today.');
  await page.getByLabel('Must trade today').fill('50');
  await press(page, 'Submit this list');
  await sees(figure(page, 'Your list'), 'Flexible');

  await firm.managers[1].submit(id, 0, list({ AAA: 0.01 }));
  await sees(page, 'Your list as it stands (round 1)');
  expect(await download(page, 'Download your premiums')).toMatch(
    /^Symbol,Premium \(bp\),.*\nBBB,[\d.]+,5\n[^]*^'=1\+1,-\d/m,
  );
  await expectUsable(page, 'sheet round');
  await page.reload();
  await press(page, 'Edit your list');
  await sees(page, 'This list buys $301,000');
  await sees(page, 'Against the list that it replaces: 3 the same.');
  await choose(page, 'Final');
  await press(page, 'Submit this list');
  await sees(figure(page, 'Your list'), 'Final');
  await firm.managers[1].submit(id, 1, list({ AAA: 0.01 }));
  await firm.desk.result(id, 30);
  expect(await ordersOf(firm, id)).toEqual({ AAA: 620, BBB: 15_000, '=1+1': 100 });
});
