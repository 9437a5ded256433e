import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { STRICT_CONTROLS } from '@netround/contract';
import { list } from '../../apps/server/src/testing/firm';
import { OPERATOR_KEY, useService } from '../../apps/server/src/testing/service';
import { complete, download, drop, expectAccessible, figure, press, sees, useBrowser } from './browser';

const service = useService();
const { visit } = useBrowser();

const MARKUP = '<img src=x onerror=alert(1)>';
const MARKET = `Symbol,Price,Spread (bps),Daily volatility (%),Volume,Sector
AAA,50,4,2,40000000,Energy
BBB,20,10,3,10000000,Energy
BRK.B,400,2,1,1000000000,Financials`;

/** By keyboard alone. */
async function signIn(page: Page, apiKey: string) {
  await page.getByLabel('Your key').waitFor();
  await page.keyboard.type(apiKey);
  await page.keyboard.press('Enter');
  await page.getByRole('navigation').waitFor();
}

async function takeSecret(page: Page) {
  const secret = await page.getByLabel('Secret').inputValue();
  await press(page, 'Done');
  return secret;
}

it('takes a new firm from an empty screen through a live rebalance, a bad file, a review and a release', async () => {
  const page = await visit(service.url);
  await expectAccessible(page, 'sign-in');
  await signIn(page, OPERATOR_KEY);
  await complete(page, 'Create a firm', { Name: 'New fund' });
  const adminKey = await takeSecret(page);
  expect((await service.operator.withKey(adminKey).firm()).controls).toEqual(STRICT_CONTROLS);
  await press(page, 'Sign out');
  await signIn(page, adminKey);

  // First set-up.
  await complete(page, 'Add a manager', { Name: MARKUP, NAV: '6000000' });
  const personKey = await takeSecret(page);
  await complete(page, 'Add a manager', { Name: 'program', NAV: '4000000' });
  const program = service.operator.withKey(await takeSecret(page));
  await drop(page, 'market.csv', MARKET);
  await sees(page.getByRole('alert'), 'could be in shares or in dollars');
  await page.getByLabel('Volume unit').selectOption('dollars');
  await sees(page, 'Stored 3 assets');
  await expectAccessible(page, 'first steps');
  await page.getByRole('link', { name: 'limits', exact: true }).click();
  await page.getByLabel('Participation').fill('0.1');
  await press(page, 'Save');
  await sees(page, 'Saved.');
  await page.getByRole('link', { name: 'Today' }).click();
  await complete(page, 'Open a rebalance', { Rounds: '1', 'Most rounds': '1' });

  // The admin's page is never reloaded from here on.
  await sees(figure(page, 'Answered'), /^0of 2/);
  await sees(page.getByRole('table', { name: 'Managers' }), MARKUP);
  const [{ id }] = (await program.rebalances()).items;
  await program.submit(id, 0, list({ AAA: -0.005, BBB: 0.01 }));
  await sees(figure(page, 'Answered'), /^1of 2/);

  const person = await visit(service.url);
  await signIn(person, personKey);
  await drop(person, 'trades.csv', 'Symbol,Side,Qty\nAAA,Buy,4000\nBRK-B,Sell,lots');
  await sees(person.getByRole('alert'), /row 3.*lots/i);
  await expectAccessible(person, 'a refused file');
  await drop(person, 'trades.csv', 'Symbol,Side,Qty\nAAA,Buy,4000\nBRK-B,Sell,100');
  await sees(person, 'BRK-B was read as BRK.B');
  await sees(person.getByRole('row', { name: /BRK.B/ }), '−40,000');
  expect(await figure(page, 'Answered').textContent()).toBe('1of 2');
  await person.getByLabel('I answer each round myself').check();
  await press(person, 'Submit this list');
  await sees(person, 'Your premiums (round 1)');
  await sees(figure(page, 'Now taking lists'), 'Round 1');

  // $200,000 bought less $20,000 sold is 0.45% of AAA's volume.
  await complete(page, 'Close round 1 now');
  await sees(page, 'Participation in AAA is 0.450% of its volume, against a limit of 0.100%.');
  await sees(person, 'Held for review.');
  await expectAccessible(page, 'held for review');
  await press(page, 'Preview orders');
  await sees(page, 'Nothing can be released until an admin accepts the rebalance.');
  await press(page, 'Back');
  await complete(page, 'Review', { 'Why this may trade': 'A block is arranged' });
  // Under strict controls, a short sale with no position given is a block.
  await complete(page, 'Preview and release', { 'Why these orders may go out': 'The firm holds nothing yet' });
  await sees(page, 'Released 3 orders.');

  await page.getByRole('link', { name: /^Rebalance of/ }).click();
  await page.getByRole('tab', { name: 'Orders' }).click();
  await sees(page.getByRole('row', { name: /AAA/ }), '3,600');
  await press(page, 'IBKR basket');
  expect(await download(page, 'Download')).toMatch(/BUY,3600,AAA/);
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Fills' }).click();
  await press(page, 'Report fills');
  await drop(page, 'fills.csv', 'Execution Id,Symbol,Side,Quantity,Price\nE1,AAA,Buy,3600,50.05');
  await sees(page.getByRole('table', { name: 'The orders once it is recorded' }), '50.0500');
  expect((await service.operator.withKey(adminKey).allocations(id)).cost.filled).toBe(0);
  await expectAccessible(page, 'the preview of fills');
  await press(page, 'Record these fills');
  await sees(page, 'Recorded 1 new report');
  await sees(person.getByRole('table', { name: 'Allocations' }), '200,200.00');

  // A session dies with its key, and the new key is still shown.
  await complete(person, 'Rotate key');
  await person.getByLabel('Your key', { exact: true }).waitFor({ state: 'attached' });
  await signIn(person, await takeSecret(person).finally(() => person.getByLabel('Your key').focus()));
});
