import { expect, it } from 'vitest';
import { FILE_TEMPLATES } from '@netround/contract';
import { newFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
import { call, useService } from '../../apps/server/src/testing/service';
import { download, drop, expectAccessible, press, sees, useBrowser } from './browser';

const service = useService();
const { visitAs } = useBrowser();

async function opening() {
  const firm = await newFirm(service, { navs: [6e6] });
  const id = await firm.open({ rounds: 0, roundTimeoutSeconds: 3600 });
  const orders = async () => {
    await firm.desk.result(id, 30);
    return (await firm.desk.releasePreview(id)).orders.map(({ side, quantity, symbol }) => [side, quantity, symbol]);
  };
  return { page: await visitAs(firm.managers[0]), orders };
}

it('settles a refused list by a mapping, and uses the saved mapping for the next file', async () => {
  const { page, orders } = await opening();
  const HEADER = 'Symbol,Qty,Art,Comment';
  await drop(page, 'trades.csv', `${HEADER}\nAAA,2,Zu,first\nBBB,3,Ab,second\nBRK.B,1,Zu,third`);
  await sees(page.getByRole('alert'), 'Art');
  await page.getByLabel('Meaning of Art').selectOption('side');
  await page.getByLabel('Zu', { exact: true }).selectOption('buy');
  await page.getByLabel('Ab', { exact: true }).selectOption('sell');
  await page.getByLabel('Scale of Qty').selectOption('thousands');
  await sees(page.getByRole('alert'), 'Art');
  await expectAccessible(page, 'a mapping');
  await press(page, 'Read it this way');
  await sees(page, 'This list buys $500,000 and sells $60,000');
  await sees(page, 'Not used: Comment.');
  await press(page, 'Save this mapping');
  await sees(page, 'The mapping is saved');

  // A reading that is being changed cannot be submitted.
  await press(page, 'Say what the columns mean');
  await page.getByLabel('Ab', { exact: true }).selectOption('skip');
  await page.getByRole('button', { name: 'Submit this list' }).waitFor({ state: 'detached' });

  await drop(page, 'next.csv', `${HEADER}\nAAA,1,Ab,\nBBB,4,Zu,`);
  await sees(page, 'This list buys $80,000 and sells $50,000');
  await press(page, 'Forget the saved mapping');
  await sees(page, 'The saved mapping is forgotten');
  await sees(page.getByRole('alert'), 'Art');
  await drop(page, 'plain.csv', 'Symbol,Qty\nAAA,-1000');
  await press(page, 'Submit this list');
  expect(await orders()).toEqual([['sell_short', 1000, 'AAA']]);
});

it('advises on a refused file in terms of its controls', async () => {
  const { page } = await opening();
  await drop(page, 'target.csv', 'Target portfolio\nSymbol,Shares\nAAA,100\nBBB,-50');
  await sees(page.getByRole('alert'), 'If these are trades, set the meaning of “Shares” to Shares');
  await page.getByLabel('Meaning of Shares').selectOption('shares');
  await press(page, 'Read it this way');
  await sees(page, 'This list buys $5,000');
});

it('takes a typed list, and asks for the unit that it leaves open', async () => {
  const { page, orders } = await opening();
  expect(await download(page, 'Download a template')).toBe(FILE_TEMPLATES.list.content);
  await press(page, 'Paste rows instead');
  await page.getByLabel('Rows', { exact: true }).fill('Symbol\tAmount\nAAA\t5000');
  await press(page, 'Read these rows');
  await page.getByLabel('Unit', { exact: true }).selectOption('notional');
  await sees(page, 'This list buys $5,000');
  await expectAccessible(page, 'a typed list');
  await press(page, 'Submit this list');
  expect(await orders()).toEqual([['buy', 100, 'AAA']]);
});

it('leaves out the rows that a column marks, and asks what a number means', async () => {
  const { page, orders } = await opening();
  await drop(page, 'basket.csv', 'Symbol;Qty;SecType\nAAA;1,250;STK\nBBB;5;OPT');
  await page.getByLabel('Decimal mark').selectOption('.');
  await sees(page.getByRole('alert'), 'SecType');
  await sees(page, 'Set the meaning of “SecType” to Ignore and “OPT” to Skip, or “SecType” to Ignore if it');
  await page.getByLabel('Meaning of SecType').selectOption('ignore');
  await page.getByLabel('OPT', { exact: true }).selectOption('skip');
  await press(page, 'Read it this way');
  await sees(page, 'This list buys $62,500');
  await expectAccessible(page, 'a list with a row left out');
  await press(page, 'Submit this list');
  expect(await orders()).toEqual([['buy', 1250, 'AAA']]);
});

it("maps the desk's positions, whose headers mean nothing to the service", async () => {
  const { desk } = await newFirm(service);
  const page = await visitAs(desk);
  await page.getByRole('link', { name: 'Market data' }).click();
  await press(page, 'Upload');
  await page.getByLabel('Trade date').fill(TRADE_DATE);
  await page.getByLabel('The file holds').selectOption('positions');
  await drop(page, 'held.csv', 'Papier,Menge\nAAA,500\nBBB,-200');
  await page.getByLabel('Meaning of Papier').selectOption('symbol');
  await page.getByLabel('Meaning of Menge').selectOption('shares');
  await expectAccessible(page, 'a mapping of positions');
  await press(page, 'Read it this way');
  await sees(page, 'Stored 2 positions');
  expect((await call(desk, 'GET', `/v1/market-data/${TRADE_DATE}`)).body.positions).toEqual([
    { symbol: 'AAA', position: 500 },
    { symbol: 'BBB', position: -200 },
  ]);
});
