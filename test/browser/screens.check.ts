import { beforeAll, expect, it } from 'vitest';
import { ASSETS, list, newFirm, type TestFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
import { ALLOW_LOOPBACK, startReceiver } from '../../apps/server/src/testing/receiver';
import { useService } from '../../apps/server/src/testing/service';
import { complete, expectAccessible, press, sees, useBrowser } from './browser';

const service = useService({ env: ALLOW_LOOPBACK });
const { visit, visitAs } = useBrowser();

let firm: TestFirm, released: string;
beforeAll(async () => {
  firm = await newFirm(service, { limits: { participation: 0.05, exposures: [{ sector: 'Energy', max: 0.2 }] } });
  await firm.desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
  const lists = [list({ AAA: 0.02, BBB: -0.01 }), list({ AAA: -0.01 }), list({ BBB: -0.02 })];
  released = (await firm.net(lists)).id;
  const { orders } = await firm.desk.release(released);
  await firm.desk.reportFills(
    released,
    orders.map(({ id, quantity, referencePrice: price }) => ({ executionId: id, orderId: id, quantity, price })),
  );
  await firm.submitAll(await firm.open({ roundTimeoutSeconds: 3600 }), 0, lists);
});

it.each([
  ['admin', 'light'],
  ['admin', 'dark'],
  ['desk', 'light'],
  ['manager', 'dark'],
  ['auditor', 'light'],
] as const)(
  'shows the %s every screen in %s colours, with nothing serious for accessibility',
  async (role, colorScheme) => {
    const page = await visitAs(role === 'manager' ? firm.managers[0] : firm[role]);
    await page.emulateMedia({ colorScheme });
    const check = async (what: string) => {
      await expectAccessible(page, what);
      expect.soft(await page.getByRole('alert').allTextContents(), what).toEqual([]);
    };
    for (const link of await page.getByRole('navigation').getByRole('link').all()) {
      await link.press('Enter');
      await link.and(page.locator('[aria-current]')).waitFor();
      await check(await link.innerText());
    }
    await page.goto(`${service.url}/#/rebalances/${released}`);
    await sees(page, 'Realised cost');
    await check('a rebalance');
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await check(await tab.innerText());
    }
  },
);

it('adds a schedule and a webhook, and finds both in a log that verifies', async () => {
  const page = await visitAs((await newFirm(service)).admin);
  await page.getByRole('link', { name: 'Schedules' }).click();
  await complete(page, 'Add a schedule', { Opens: '45' });
  await sees(page, '45 minutes before the close');
  await press(page, 'Edit');
  await expectAccessible(page, 'the form of a schedule');
  await page.keyboard.press('Escape');
  await press(page, 'Pause');
  await sees(page, 'Nothing is planned');

  await page.getByRole('link', { name: 'Webhooks' }).click();
  await complete(page, 'Add a webhook', { URL: (await startReceiver()).url });
  expect(await page.getByLabel('Secret', { exact: true }).inputValue()).toMatch(/^whsec_/);
  await press(page, 'Done');
  await press(page, 'Send a test');
  await sees(page.getByRole('row', { name: /ping/ }), 'Delivered');
  await expectAccessible(page, 'deliveries');

  await page.getByRole('link', { name: 'Audit' }).click();
  await sees(page.getByRole('table'), 'schedule.created');
  await page.getByLabel('Action', { exact: true }).selectOption('webhook.created');
  await expect.poll(() => page.getByRole('row').count(), { timeout: 20_000 }).toBe(2);
  await press(page, 'Verify');
  await sees(page, 'The log is intact.');
});

it('sorts, searches and scrolls a net of 5,000 assets, drawing few of them', async () => {
  const wide = await newFirm(service, { navs: [1e9] });
  const assets = Array.from({ length: 5000 }, (_, j) => ({ ...ASSETS[0], symbol: `S${j + 1}` }));
  const { id } = await wide.net([list(Object.fromEntries(assets.map(({ symbol }, j) => [symbol, 1e-8 * (j + 1)])))], {
    assets,
  });
  const page = await visitAs(wide.desk);
  await page.goto(`${service.url}/#/rebalances/${id}`);
  await page.getByRole('tab', { name: 'Net' }).click();
  const net = page.getByRole('group', { name: 'Net by asset' });
  const firstRow = net.locator('[aria-rowindex="2"]');

  await sees(firstRow, /^S5000$/);
  expect(await net.getByRole('row').count()).toBeLessThan(50);
  await press(net, 'Symbol');
  await sees(firstRow, /^S1$/);
  await net.press('End');
  await sees(net, /^S5000$/);
  await page.getByLabel('Symbol or sector').fill('s4321');
  await sees(firstRow, /^S4321$/);
});

it('tells a manager that a sealed rebalance goes through its client', async () => {
  const { managers, open } = await newFirm(service);
  await open({ sealed: true });
  const page = await visitAs(managers[0]);
  await sees(page, 'your lists go through your own client');
  expect(await page.locator('input[type=file]').count()).toBe(0);
});

it('says that a link was used', async () => {
  const link = await firm.desk.signInLink();
  await (await visit(link)).getByRole('navigation').waitFor();
  await sees(await visit(link), 'This link has been used');
});

it("draws the REST API's page under its policy", async () => {
  await sees(await visit(`${service.url}/docs`), 'Create a firm');
});

it('asks before a link replaces a session', async () => {
  const page = await visit(await firm.desk.signInLink());
  await page.getByRole('navigation').waitFor();
  await page.goto(await firm.auditor.signInLink());
  await sees(page, 'You are signed in as desk');
  await page.getByRole('button', { name: 'Follow the link' }).click();
  await page.getByRole('link', { name: 'Audit' }).waitFor();
});
