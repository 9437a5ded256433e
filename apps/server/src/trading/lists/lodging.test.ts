import { expect, it } from 'vitest';
import { FileBody } from '@netround/client';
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

it("is kept from a key that an admin issues in the manager's name after it", async () => {
  const { admin, managers, open } = await newFirm(service);
  await managers[0].lists.lodge(TRADE_DATE, list({ AAA: 0.02 }));
  const issued = admin.withKey((await admin.rotateKey(managers[0].keyId)).apiKey);
  await expect(issued.lists.lodged(TRADE_DATE)).rejects.toMatchObject({ code: 'key_too_new' });
  await expect(issued.lists.inRound(await open(), 0)).rejects.toMatchObject({ code: 'key_too_new' });
  expect(await issued.lists.last()).toEqual({ list: null });
});
