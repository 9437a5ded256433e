import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { WEBHOOK_EVENTS } from '@netround/contract';
import { eventually, useClock } from '../../testing/clock';
import { list, newFirm, TRADE_DATE } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { ordersIn, shares } from '../../testing/orders';
import { ALLOW_LOOPBACK, startReceiver } from '../../testing/receiver';
import { call, callRoute, routesOf, useService } from '../../testing/service';

useClock(`${TRADE_DATE} 10:00`);
const service = useService({ env: ALLOW_LOOPBACK });

const reason = 'Advising on Project Heron';

it('holds from its first trade date to its last, however the symbol is spelt', async () => {
  const { admin, managers, open } = await newFirm(service);
  await admin.restrictions.add({ symbol: 'brk-b', reason, from: '2026-03-03', until: '2026-03-04' });
  const answers: string[] = [];
  for (const tradeDate of ['2026-03-02', '2026-03-03', '2026-03-04', '2026-03-05']) {
    const sent = managers[0].submit(await open({ tradeDate }), 0, list({ 'BRK.B': 0.01 }));
    const answer = await sent.then(() => 'taken').catch(({ code }) => code);
    answers.push(`${answer} ${(await admin.restrictions.list({ on: tradeDate, show: 'all' })).entries[0].status}`);
  }
  expect(answers).toEqual([
    'taken upcoming',
    'restricted_symbol in_force',
    'restricted_symbol in_force',
    'taken expired',
  ]);
});

it('is heeded again at the release, for the trade date and not for today', async () => {
  const { admin, desk, net } = await newFirm(service, { navs: [1e7] });
  const { id } = await net([shares({ AAA: 100, BBB: 200, 'BRK.B': 3 })], { tradeDate: '2026-03-03' });
  const seen = await desk.releasePreview(id);
  await admin.restrictions.add({ symbol: 'AAA', reason, from: '2026-03-03' });
  await admin.restrictions.add({ symbol: 'BBB', reason, until: TRADE_DATE });
  await admin.restrictions.lift((await admin.restrictions.add({ symbol: 'BRK.B', reason })).id);
  await expect(desk.release(id, { previewId: seen.previewId })).rejects.toMatchObject({ code: 'preview_changed' });
  const release = await desk.release(id);
  expect(ordersIn(release)).toEqual(['buy 200 BBB', 'buy 3 BRK.B']);
  expect(release.leftOut).toEqual([{ symbol: 'AAA', reason: 'restricted' }]);
});

it("stands beside the firm's plain symbols, and neither changes the other", async () => {
  const { admin, desk, open } = await newFirm(service, { restricted: ['BBB'] });
  const untradable = async () => {
    const { assets } = (await call(desk, 'GET', `/v1/rebalances/${await open()}/inputs`)).body;
    return assets.filter(({ restricted }) => restricted).map(({ symbol }) => symbol);
  };
  await admin.restrictions.add({ symbol: 'AAA', reason });
  await admin.restrictions.lift((await admin.restrictions.add({ symbol: 'BBB', reason })).id);
  expect((await admin.firm()).restricted).toEqual(['BBB']);
  expect(await untradable()).toEqual(['AAA', 'BBB']);
  await admin.updateFirm({ restricted: [] });
  expect(await untradable()).toEqual(['AAA']);
});

it('keeps what was changed or lifted for the auditor, as CSV too', async () => {
  const { admin, auditor } = await newFirm(service, { restricted: ['OLD'] });
  const first = await admin.restrictions.add({ symbol: 'AAA', reason });
  const change = { symbol: 'AAA', reason: '=Deal, "signed"', until: '2026-04-01', replaces: first.id };
  const second = await admin.restrictions.add(change);
  const third = await admin.restrictions.add({ symbol: 'BBB', reason });
  expect(await admin.restrictions.lift(third.id)).toEqual(await admin.restrictions.lift(third.id));

  // Whoever acts on the entry as it was must not believe that AAA is free.
  await expect(admin.restrictions.lift(first.id)).rejects.toThrow('admin replaced this entry for AAA');
  await expect(admin.restrictions.add(change)).rejects.toMatchObject({ code: 'wrong_status' });

  expect(await auditor.restrictions.list()).toEqual({ on: TRADE_DATE, entries: [second], restricted: ['OLD'] });
  expect(parse(await auditor.restrictions.file({ show: 'all' }), { columns: true })).toMatchObject([
    { symbol: 'BBB', status: 'lifted', reason, endedBy: 'admin' },
    { symbol: 'AAA', status: 'in_force', reason: `'=Deal, "signed"`, until: '2026-04-01', replaces: first.id },
    { symbol: 'AAA', status: 'replaced', reason, until: '' },
    { symbol: 'OLD', status: 'in_force', reason: '' },
  ]);
  const logged = (await auditor.audit()).items.filter(({ action }) => action.startsWith('restriction.'));
  expect(logged).toMatchObject([
    { action: 'restriction.added', data: { symbol: 'AAA', reason } },
    { action: 'restriction.changed', data: change },
    { action: 'restriction.added' },
    { action: 'restriction.lifted', data: { id: third.id } },
  ]);
  expect(await auditor.auditVerification()).toMatchObject({ ok: true });
});

it.each([
  [{ symbol: 'AAA, BBB' }, 'must be one symbol'],
  [{ reason: ' ' }, 'must not be empty'],
  [{ from: '2026-03-05', until: '2026-03-04' }, 'must not be before the first date'],
  [{ until: '2026-02-30' }, 'YYYY-MM-DD'],
])('refuses %j', async (slip, why) => {
  const { admin } = await newFirm(service, { navs: [] });
  await expect(admin.restrictions.add({ symbol: 'AAA', reason, ...slip })).rejects.toThrow(why);
});

it("neither shows nor changes another firm's entry", async () => {
  const [ours, theirs] = [await newFirm(service), await newFirm(service)];
  const { id } = await ours.admin.restrictions.add({ symbol: 'AAA', reason });
  await expect(theirs.admin.restrictions.lift(id)).rejects.toMatchObject({ status: 404 });
  await expect(theirs.admin.restrictions.add({ symbol: 'B', reason, replaces: id })).rejects.toMatchObject({
    status: 404,
  });
  expect((await theirs.auditor.restrictions.list({ show: 'all' })).entries).toEqual([]);
  await theirs.managers[0].submit(await theirs.open(), 0, list({ AAA: 0.01 }));
});

it('gives a reason to no manager, desk, webhook or log line', async () => {
  const { admin, desk, auditor, managers, open } = await newFirm(service, { navs: [1e7] });
  const receiver = await startReceiver();
  await admin.webhooks.create({ url: receiver.url, events: [...WEBHOOK_EVENTS] });
  for (const symbol of ['AAA', 'BRKB.X']) await admin.restrictions.add({ symbol, reason });
  const id = await open({ rounds: 0, maxRounds: 0 });
  const refusal = await call(managers[0], 'PUT', `/v1/rebalances/${id}/rounds/0/submission`, list({ AAA: 0.01 }));
  expect(refusal.body.code).toBe('restricted_symbol');
  await managers[0].submit(id, 0, list({ BBB: 0.01, 'BRK.B': 0.01 }));
  await desk.result(id, 30);
  await admin.restrictions.add({ symbol: 'BBB', reason });
  const { checks } = await desk.release(id);
  expect(checks.find(({ code }) => code === 'unmatched_restricted')!.message).toContain('BRKB.X');
  await eventually(() => expect(receiver.payloads().map(({ type }) => type)).toContain('orders.released'));

  const query = '{ restrictions(show: all) { entries { symbol reason } } }';
  const told: unknown[] = [refusal.text, receiver.requests, await desk.restrictions.file()];
  for (const caller of [managers[0], desk]) {
    told.push(await graphql(caller, query));
    for (const route of (await routesOf(service)).filter((route) => route.startsWith('GET ')))
      told.push((await callRoute(caller, route, { id, round: 0, tradeDate: TRADE_DATE })).text);
  }
  expect(JSON.stringify([told, service.logLines])).not.toContain('Heron');
  expect((await graphql(auditor, query)).data.restrictions.entries[0]).toEqual({ symbol: 'BBB', reason });
});
