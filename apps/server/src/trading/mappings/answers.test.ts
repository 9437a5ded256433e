import { expect, it } from 'vitest';
import { FILE_TEMPLATES } from '@netround/contract';
import { framed } from '../../../../../libs/execution/src/testing/messages';
import { ASSETS, newFirm, TRADE_DATE } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { csv, ordersIn, releasedDay, shares } from '../../testing/orders';
import { call, useService } from '../../testing/service';

const service = useService();

const rolesIn = ({ columns }: { columns?: { readAs: string }[] }) => columns?.map(({ readAs }) => readAs).join(' ');
const encoded = (text: string, options = {}) => ({ content: Buffer.from(text).toString('base64'), ...options });

it('runs a day from the templates, and says how each column was read', async () => {
  const { admin, desk } = await newFirm(service, { navs: [] });
  const growth = admin.withKey((await admin.createManager({ name: 'Growth', nav: 1 })).apiKey);
  const value = admin.withKey((await admin.createManager({ name: 'Value', nav: 1 })).apiKey);
  const file = (kind: keyof typeof FILE_TEMPLATES) => csv(FILE_TEMPLATES[kind].content);
  const market = 'symbol price spread dailyVolatility dollarVolume sector';

  expect(rolesIn(await desk.uploadFile(TRADE_DATE, 'assets', file('market')))).toBe(market);
  expect(rolesIn(await desk.uploadFile(TRADE_DATE, 'navs', file('navs')))).toBe('name nav');
  expect(rolesIn(await desk.uploadFile(TRADE_DATE, 'positions', file('positions')))).toBe('symbol shares');
  const opened = await desk.openFromFile(file('market'), { tradeDate: TRADE_DATE, rounds: 0, maxRounds: 0 });
  expect(rolesIn(opened)).toBe(market);
  expect(rolesIn(await growth.submit(opened.id, 0, file('list')))).toBe('symbol side shares');
  const noted = csv('Symbol,Name,Shares\nAAPL,Apple,0\n');
  expect(rolesIn(await value.preview(opened.id, 0, noted))).toBe('symbol unused shares');
  expect((await value.submit(opened.id, 0, shares({ AAPL: 0 }))).columns).toBeUndefined();
  await desk.result(opened.id, 30);
  await desk.release(opened.id);
  const receipt = await desk.reportFills(opened.id, file('fills'));
  expect([rolesIn(receipt), receipt.filled]).toEqual(['executionId symbol side quantity price', 1]);
});

it('names the option that settles a refusal, and takes it in GraphQL', async () => {
  const { managers, open } = await newFirm(service);
  const [id, text] = [await open(), 'Symbol,Amount\nAAA,100\n'];
  await expect(managers[0].preview(id, 0, csv(text))).rejects.toMatchObject({ faults: [{ option: 'unit' }] });
  const query = `mutation ($file: FileInput!) { previewFile(id: "${id}", round: 0, file: $file) { unit columns { readAs } } }`;
  const { data } = await graphql(managers[0], query, { file: encoded(text, { unit: 'notional' }) });
  expect([data.previewFile.unit, rolesIn(data.previewFile)]).toEqual(['notional', 'symbol amount']);
});

it("holds a list's dates to the trade date, and warns of stale positions and NAVs", async () => {
  const { managers, desk, open } = await newFirm(service);
  const id = await open();
  const dated = (date: string) => csv(`Symbol,Shares,Date\nAAA,100,${date}\n`);
  expect(await managers[0].preview(id, 0, dated('03/02/2026'))).toMatchObject(shares({ AAA: 100 }));
  await expect(managers[0].preview(id, 0, dated('2026-02-27'))).rejects.toThrow('the trade date is 2026-03-02');

  const warningsOf = async (date: string) => (await desk.uploadFile(TRADE_DATE, 'positions', dated(date))).warnings;
  expect(await warningsOf('2026-02-27')).toEqual([]);
  for (const date of ['2026-01-30', '2026-03-03'])
    expect(await warningsOf(date)).toEqual([expect.stringContaining('the trade date is 2026-03-02')]);
  const navs = await desk.uploadFile(TRADE_DATE, 'navs', csv('Manager,NAV,As of\npm-1,6000000,2025-12-31\n'));
  expect(navs.warnings).toEqual([expect.stringContaining('the trade date is 2026-03-02')]);
});

it('finds the assets of a list by CUSIP, ISIN and FIGI', async () => {
  const { managers, open } = await newFirm(service);
  const ids = [{ cusip: '037833100' }, { isin: 'US5949181045' }, { figi: 'BBG000DWG505' }];
  const id = await open({ assets: ASSETS.map((asset, j) => ({ ...asset, ...ids[j] })) });
  const read = await managers[0].preview(id, 0, csv('Symbol,Shares\n037833100,1\nUS5949181045,-2\nBBG000DWG505,3\n'));
  expect(read).toMatchObject(shares({ AAA: 1, BBB: -2, 'BRK.B': 3 }));
});

it.each([
  ['AAA US Equity', 'BRK/B US Equity'],
  ['AAA.O', 'BRKb.N'],
  ['037833100', 'BRK-B'],
])('matches %s and %s alike in positions, lists, fills and the restricted list', async (aaa, brk) => {
  const { admin, desk, managers, open } = await newFirm(service, { navs: [6e6] });
  const assets = [{ ...ASSETS[0], cusip: '037833100' }, ...ASSETS.slice(1)];
  await desk.uploadFile(TRADE_DATE, 'positions', csv(`Symbol,Shares\n${aaa},100\n${brk},50\n`));
  const id = await open({ assets, rounds: 0, maxRounds: 0 });
  await managers[0].submit(id, 0, csv(`Symbol,Shares\n${aaa},-100\n${brk},-50\n`));
  await desk.result(id, 30);
  expect(ordersIn(await desk.release(id))).toEqual(['sell 100 AAA', 'sell 50 BRK.B']);
  const fills = `Execution id,Symbol,Side,Quantity,Price\nE1,${aaa},Sell,100,50\nE2,${brk},Sell,50,400\n`;
  expect((await desk.reportFills(id, csv(fills))).filled).toBe(1);

  await admin.updateFirm({ restricted: [aaa, brk] });
  const next = await open({ assets, tradeDate: '2026-03-03' });
  for (const symbol of ['AAA', 'BRK.B'])
    await expect(managers[0].preview(next, 0, shares({ [symbol]: 1 }))).rejects.toThrow('restricted');
});

it('takes no positions file as a silent zero', async () => {
  const { desk } = await newFirm(service);
  const upload = (rows: string) => desk.uploadFile(TRADE_DATE, 'positions', csv(`Symbol,Shares\n${rows}`));
  const day = (body: object) => call(desk, 'PUT', `/v1/market-data/${TRADE_DATE}`, body);
  await upload('XYZ,5');
  expect((await day({ assets: ASSETS })).body.warnings).toEqual([expect.stringContaining('left out: XYZ')]);
  expect((await upload('')).warnings.join()).toContain('marked short');

  await upload('AAA,5');
  await expect(upload('XYZ,5\nZYX,6')).rejects.toMatchObject({ code: 'unknown_symbol', faults: [{ row: 2 }] });
  expect((await call(desk, 'GET', `/v1/market-data/${TRADE_DATE}`)).body.assets[0].position).toBe(5);
  expect((await upload('XYZ,5\nAAA,0')).warnings).toEqual([expect.stringContaining('left out: XYZ')]);
});

it('previews fills with the receipt that booking gives, and books nothing', async () => {
  const { firm, id } = await releasedDay(service);
  const text = 'Execution id,Symbol,Side,Quantity,Price\nE1,AAA,Buy,100,50\nE2,BBB,Sell,550,29\n';
  const log = await firm.admin.audit();
  const previewed = await firm.desk.previewFills(id, csv(text));
  const query = `mutation ($file: FileInput!) { previewFillsFile(id: "${id}", file: $file) { filled } }`;
  const { data } = await graphql(firm.desk, query, { file: encoded(text) });
  await expect(firm.desk.previewFills(id, csv(text.replace('100', '601')))).rejects.toMatchObject({ code: 'overfill' });

  expect((await firm.desk.fills(id)).items).toEqual([]);
  expect(await firm.admin.audit()).toEqual(log);
  expect(data.previewFillsFile.filled).toBeCloseTo((100 * 50 + 550 * 20) / (600 * 50 + 600 * 20), 12);
  expect(await firm.desk.reportFills(id, csv(text))).toEqual(previewed);
  expect(await firm.desk.previewFills(id, csv(text))).toMatchObject({ accepted: 0, repeated: 2 });
});

it("takes a FIX log's accounts in GraphQL", async () => {
  const { firm, id } = await releasedDay(service);
  const log = ['OURS', 'THEIRS'].map((account) =>
    framed(`35=8|49=B|56=F|1=${account}|17=${account}|150=F|55=AAA|54=1|32=10|31=50|`),
  );
  const query = `mutation ($file: FileInput!) { previewFillsFile(id: "${id}", file: $file) { accepted } }`;
  const send = (options = {}) => graphql(firm.desk, query, { file: encoded(log.join('\n'), options) });
  expect((await send()).errors[0].extensions.errors).toMatchObject([{ option: 'account' }]);
  expect((await send({ account: 'OURS' })).data.previewFillsFile.accepted).toBe(1);
});
