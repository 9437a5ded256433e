import { expect, it } from 'vitest';
import { FileBody, joinRebalance } from '@netround/client';
import { ASSETS, bySymbol, list, newFirm, TRADE_DATE } from '../../testing/firm';
import { useService } from '../../testing/service';

const service = useService();
const csv = (text: string) => new FileBody(Buffer.from(text), 'text/csv');
const final = { final: true };

it('opens with the lodged lists, once', async () => {
  const { desk, managers, open } = await newFirm(service, { navs: [5e6, 5e6] });
  await managers[0].lists.lodge(TRADE_DATE, list({ AAA: 0.5 }, final));
  expect((await managers[0].lists.lodge(TRADE_DATE, list({ AAA: 0.02 }, final))).warnings.join()).toContain(
    'no market data',
  );
  await managers[1].lists.lodge(TRADE_DATE, csv('Symbol,Shares,Must trade\nBRK-B,250,50%\n'));

  const id = await open();
  expect(bySymbol((await desk.result(id, 30))!.net)).toEqual({ AAA: 0.01, BBB: 0, 'BRK.B': 0.01 });
  expect(await managers[1].lists.lodged(TRADE_DATE)).toMatchObject({
    state: 'taken',
    rebalanceId: id,
    warnings: [expect.stringContaining('read as BRK.B')],
  });
  expect((await managers[1].lists.last()).list).toMatchObject({
    rebalanceId: id,
    lines: [{ shares: 250, least: 0.5 }],
  });
  await expect(managers[0].lists.lodge(TRADE_DATE, list({}))).rejects.toMatchObject({ code: 'already_open' });
  await expect(managers[0].lists.unlodge(TRADE_DATE)).rejects.toThrow('Withdraw it there');

  await desk.release(id);
  expect((await desk.rebalance(await open())).managers.map(({ lastRound }) => lastRound)).toEqual([null, null]);
});

it('sends a list again after a cancellation, unless its manager has said anything since', async () => {
  const { desk, managers, open } = await newFirm(service, { navs: [1e6, 1e6, 1e6, 1e6, 1e6] });
  for (const manager of managers.slice(0, 4)) await manager.lists.lodge(TRADE_DATE, list({ AAA: 0.02 }, final));
  await managers[3].lists.unlodge(TRADE_DATE);
  const id = await open();
  await managers[1].submit(id, 0, list({ AAA: 0.01 }));
  await managers[2].withdraw(id);
  await desk.cancel(id);
  expect((await desk.rebalance(await open())).managers.map(({ lastRound }) => lastRound)).toEqual([
    0,
    null,
    null,
    null,
    null,
  ]);
});

it("is checked against the day's market data, and tells its manager if the rebalance opens without it", async () => {
  const { admin, desk, managers, open } = await newFirm(service);
  const [{ lists }] = managers;
  await desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
  expect((await lists.lodge(TRADE_DATE, list({ BBB: 0.01 }))).preview).toMatchObject({ dollars: { buy: 60_000 } });
  await expect(lists.lodge(TRADE_DATE, list({ ZZZ: 0.01 }))).rejects.toThrow(/ZZZ.*lodged before still waits/);

  await admin.updateFirm({ restricted: ['BBB'] });
  expect((await lists.lodged(TRADE_DATE)).warnings.join()).toContain('will be refused');
  const id = await open();
  expect(await lists.lodged(TRADE_DATE)).toMatchObject({
    state: 'refused',
    warnings: [expect.stringContaining('restricted')],
  });
  expect((await desk.rebalance(id)).managers[0].lastRound).toBeNull();
  expect(
    JSON.stringify((await admin.audit({ limit: 200 })).items.filter(({ action }) => /^(list|subm)/.test(action))),
  ).not.toContain('BBB');
});

it('says in one sentence why it will be refused', async () => {
  const { desk, managers } = await newFirm(service, { navs: [1e6] });
  await managers[0].lists.lodge(TRADE_DATE, list({ ZZZ: 0.01 }));
  await desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
  expect((await managers[0].lists.lodged(TRADE_DATE)).warnings).toEqual([
    expect.stringMatching(/^As things stand it will be refused: .*ZZZ is not in today's market data\.$/),
  ]);
});

it("is kept from a key that an admin issues after it, and does not outlive the manager's own", async () => {
  const { admin, desk, managers, open } = await newFirm(service);
  for (const manager of managers) await manager.lists.lodge(TRADE_DATE, list({ AAA: 0.02 }));
  const issued = admin.withKey(
    (await admin.createKey({ name: 'copy', role: 'manager', managerId: managers[0].id })).apiKey,
  );
  await admin.rotateKey(managers[1].keyId);
  await managers[2].rotateKey();

  await expect(issued.lists.lodged(TRADE_DATE)).rejects.toMatchObject({ code: 'key_too_new' });
  const id = await open();
  await expect(issued.lists.inRound(id, 0)).rejects.toMatchObject({ code: 'key_too_new' });
  expect(await issued.lists.last()).toEqual({ list: null });
  expect((await desk.rebalance(id)).managers.map(({ lodged }) => lodged)).toEqual([true, false, true]);
});

it('is not sent again once its manager has joined another rebalance of that date', async () => {
  const { desk, managers, open } = await newFirm(service, { navs: [1e6, 1e6] });
  await managers[0].lists.lodge(TRADE_DATE, list({ AAA: 0.02 }, final));
  const [first, second] = [await open(), await open()];
  await desk.cancel(first);
  await managers[0].submit(second, 0, list({ AAA: 0.02 }, final));
  expect((await desk.rebalance(await open())).managers[0].lastRound).toBeNull();
});

it('is told to a program whose strategy it takes the place of', async () => {
  const { managers, open } = await newFirm(service, { navs: [1e6] });
  await managers[0].lists.lodge(TRADE_DATE, list({ AAA: 0.02 }, final));
  const said: string[] = [];
  await joinRebalance(managers[0], await open(), () => list({ AAA: -0.02 }), { onWarning: (text) => said.push(text) });
  expect(said).toEqual([expect.stringContaining('you lodged')]);
});

it('is refused if a split of its shares, or a restore, has come since', async () => {
  const { id, desk, managers, open } = await newFirm(service);
  const inShares = list({ AAA: 1000 }, { unit: 'shares' });
  await managers[0].lists.lodge(TRADE_DATE, inShares);
  await managers[1].lists.lodge(TRADE_DATE, list({ AAA: 0.01 }));
  await desk.books.enterAction({ date: TRADE_DATE, symbol: 'AAA', split: { to: 1, from: 10 } });
  expect((await managers[2].lists.lodge(TRADE_DATE, inShares)).warnings.join()).toContain('read as new ones');
  const opened = async () => (await desk.rebalance(await open())).managers.map(({ lodged }) => lodged);
  expect(await opened()).toEqual([false, true, true]);

  await desk.cancel((await desk.rebalances()).items[0].id);
  await service.sql(`UPDATE "Firm" SET "restoredAt" = now() WHERE id = '${id}'`);
  expect(await opened()).toEqual([false, false, false]);
  expect((await managers[1].lists.lodged(TRADE_DATE)).warnings.join()).toContain('backup');
});
