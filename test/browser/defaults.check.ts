import { expect, it } from 'vitest';
import { joinRebalance } from '@netround/client';
import { RECOMMENDED_SETTINGS } from '@netround/contract';
import { ASSETS, list, newFirm, TRADE_DATE, wishing } from '../../apps/server/src/testing/firm';
import { useService } from '../../apps/server/src/testing/service';
import { complete, drop, expectAccessible, expectUsable, go, press, row, sees, table, useBrowser } from './browser';

const service = useService();
const { visitAs } = useBrowser();

it("adopts the recommended settings or tune's, and opens with them", async () => {
  const { admin, desk } = await newFirm(service);
  const page = await visitAs(admin);
  await go(page, 'Limits and settings');
  await press(page, 'Use the recommended');
  await press(page, 'Save');
  await expect.poll(() => admin.firm()).toMatchObject(RECOMMENDED_SETTINGS);
  await page.getByText('They hold once you save.').waitFor({ state: 'detached' });

  await drop(page, 'summary.json', '{"protocols": []}');
  await sees(page, 'That is not the summary.json');
  const recommended = { costWeight: 0.33, rho: 20, managers: 5, rounds: 1, settle: 'last', signal: 'admm' };
  await drop(page, 'tuned.json', JSON.stringify({ recommended }));
  await sees(page, 'They hold once you save.');
  await expectUsable(page, 'tuned settings');
  await press(page, 'Save');
  await expect.poll(() => admin.firm()).toMatchObject({ costWeight: 0.33 });

  await desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
  await go(page, 'Today');
  await complete(page, 'Open a rebalance');
  await expect.poll(() => desk.rebalances()).toMatchObject({ items: [{ rounds: 1, rho: 12, settle: 'last' }] });
});

it('shows the admin who keeps being cut back, and who may have sent its holdings', async () => {
  const { admin, desk, managers, open } = await newFirm(service, { navs: [3e6, 3e6, 3e6] });
  const honest = wishing({ AAA: 0.01 });
  const inflating = (turn) => (turn.round === 0 ? list({ AAA: 0.05 }) : honest(turn));
  for (let day = 0; day < 5; day++) {
    const id = await open({ rounds: 1, rho: 2, settle: 'last' });
    const options = { onWarning: () => {} };
    await Promise.all(managers.map((each, m) => joinRebalance(each, id, m === 1 ? inflating : honest, options)));
    await desk.release(id);
  }
  await managers[0].submit(await open(), 0, list({ AAA: 0.5, BBB: 0.5 }));

  const page = await visitAs(admin);
  await sees(page, 'pm-1 may have sent the holdings that it wants as trades.');
  await expectAccessible(page, 'a likely slip');
  await go(page, 'Savings');
  await sees(row(table(page, 'Cut back, by manager'), 'pm-2'), 'Persistent');
  await expectUsable(page, 'cut back');
});
