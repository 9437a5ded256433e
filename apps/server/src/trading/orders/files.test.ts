import * as xlsx from '@e965/xlsx';
import { beforeAll, describe, expect, it } from 'vitest';
import { XLSX } from '@netround/contract';
import { executionReport } from '../../../../../libs/execution/src/testing/messages';
import { newFirm } from '../../testing/firm';
import { releasedDay, shares } from '../../testing/orders';
import { call, useService } from '../../testing/service';

const service = useService();
let day: Awaited<ReturnType<typeof releasedDay>>;
beforeAll(async () => void (day = await releasedDay(service)));

const get = (route: string, headers = {}) => call(day.firm.desk, 'GET', `${day.path}/${route}`, undefined, headers);
const post = (body: string | Uint8Array, type: string) =>
  call(day.firm.desk, 'POST', `${day.path}/fills`, body, { 'content-type': type });

describe('files out', () => {
  it('gives the orders as CSV and as a basket', async () => {
    const csv = await get('orders?format=csv');
    expect(csv.text.split('\n').slice(0, 2)).toEqual([
      'id,symbol,side,quantity,referencePrice,filled,averagePrice',
      `${day.buy},AAA,buy,600,50,0,`,
    ]);
    expect(csv.headers.get('content-disposition')).toMatch(/^attachment; filename="orders-2026-03-02-NR\w{10}\.csv"$/);
    expect((await get('orders?format=ib&orderType=market')).text.trim().split('\n')).toEqual([
      'Action,Quantity,Symbol,SecType,Exchange,Currency,TimeInForce,OrderType,Account,OrderRef',
      `BUY,600,AAA,STK,SMART,USD,DAY,MKT,,${day.buy}`,
      `SELL,500,BBB,STK,SMART,USD,DAY,MKT,,${day.sell}`,
      `SELL,100,BBB,STK,SMART,USD,DAY,MKT,,${day.short}`,
    ]);
    expect((await get('orders?format=ib&shortAction=SSHORT&account=U1')).text).toContain(
      `SSHORT,100,BBB,STK,SMART,USD,DAY,MOC,U1,${day.short}`,
    );
  });

  it('names the broker that located a short sale, and refuses a locate of anything else', async () => {
    expect((await get('orders?format=fix&locateBroker=PRIME&located=bbb')).text).toMatch(
      /\cA114=N\cA.*\cA5700=PRIME\cA/,
    );
    expect((await get('orders?format=fix&locateBroker=PRIME&located=AAA')).body.code).toBe('unknown_symbol');
    expect((await get('orders?format=fix&located=BBB')).body.errors).toMatchObject([{ field: 'locateBroker' }]);
  });

  it('gives the same FIX every time, as single orders or as a list', async () => {
    const { text } = await get('orders?format=fix&targetCompId=BROKER');
    expect(text.match(/\cA35=D\cA49=NETROUND\cA56=BROKER\cA/g)).toHaveLength(3);
    expect((await get('orders?format=fix&targetCompId=BROKER')).text).toBe(text);
    expect((await get('orders?format=fix-list')).text).toMatch(/^[^\n]*\cA35=E\cA[^\n]*\cA68=3\cA[^\n]*\n$/);
  });

  it.each([
    ['orders', 'text/csv', 'text/csv'],
    ['orders', 'application/json;q=0.5, text/x-fix', 'application/fix'],
    ['orders', 'text/html, */*;q=0.8', 'application/json'],
    ['orders?format=json', 'text/csv', 'application/json'],
    ['statement', 'text/csv', 'text/csv'],
    ['allocations', 'application/fix', 'application/fix'],
    ['allocations?format=ib', 'text/csv', 'application/problem+json'],
  ])('answers %s with Accept %s in %s', async (route, accept, type) => {
    expect((await get(route, { accept })).headers.get('content-type')).toContain(type);
  });

  it("keeps a manager's name as text", async () => {
    const firm = await newFirm(service, { navs: [1e6, 1e6] });
    await firm.admin.updateManager(firm.managers[0].id, { name: '=1+1|80=9' });
    const { id } = await firm.net([shares({ AAA: 3 }), shares({ AAA: -3 })]);
    await firm.desk.release(id);
    const csv = await firm.desk.allocationsFile(id, { format: 'csv' });
    expect(csv).toContain(",'=1+1|80=9,AAA,3,50,150.00,50\n");
    expect(csv).toContain(',pm-2,AAA,-3,50,-150.00,50\n');
    expect(await firm.desk.statementFile(id)).toContain(",'=1+1|80=9,AAA,3,50\n");
    expect(await firm.desk.allocationsFile(id, { format: 'fix' })).toContain('\x0179=%3D1+1%7C80%3D9\x0180=3\x01');
  });
});

describe('files in', () => {
  it('takes the same executions as CSV, a workbook, FIX and JSON for the same', async () => {
    const rows = [
      ['Exec ID', 'Order ID', 'Qty', 'Price', 'Kind', 'Refers to'],
      ['e1', day.buy, 100, 50.1, '', ''],
      ['e2', day.buy, 90, 50.125, 'correct', 'e1'],
      ['e3', day.sell, 5, 20, '', ''],
      ['e4', day.sell, '', '', 'cancel', 'e3'],
    ];
    const first = await post(rows.join('\n'), 'text/csv');
    expect(first.body).toMatchObject({ accepted: 4, orders: [{ filled: 90, averagePrice: 50.125 }, { filled: 0 }] });

    const workbook = xlsx.write(xlsx.utils.book_new(xlsx.utils.aoa_to_sheet(rows)), { type: 'buffer' });
    const log = [
      `11=${day.buy}|17=e1|150=F|32=100|31=50.10`,
      `11=${day.buy}|17=e2|19=e1|150=G|32=90|31=50.125`,
      `55=BBB|54=2|17=e3|150=F|32=5|31=20`,
      `11=${day.sell}|17=e4|19=e3|150=H`,
    ].map((fields) => executionReport(fields));
    for (const [body, type] of [
      [workbook, XLSX],
      [log.join(''), 'application/fix'],
      [log.join('\n').replaceAll('\x01', '|'), 'text/plain'],
    ]) {
      expect((await post(body, type)).body).toMatchObject({ accepted: 0, repeated: 4 });
    }
    const json = await day.firm.desk.reportFills(day.id, [
      { executionId: 'e1', orderId: day.buy, quantity: 100, price: 50.1 },
    ]);
    expect(json.repeated).toBe(1);
  });

  it('takes JSON as Windows saves it, and says so when it cannot', async () => {
    const json = '{"fills": []}';
    const utf16 = Buffer.from(`\ufeff${json}`, 'utf16le');
    for (const body of [`\ufeff${json}`, utf16, Buffer.from(utf16).swap16(), Buffer.from(json, 'utf16le')]) {
      expect((await post(body, 'application/json')).body).toMatchObject({ accepted: 0 });
    }
    const legacy = Buffer.from('{"fills": [{"executionId": "é"}]}', 'latin1');
    expect((await post(legacy, 'application/json')).body.detail).toContain('not UTF-8');
  });

  it('names the rows of a bad file, and books none of it', async () => {
    const good = executionReport(`11=${day.short}|17=s1|150=F|32=60|31=20`);
    expect((await post(`${good}\n${good.replace('32=60', '32=70')}`, 'application/fix')).body).toMatchObject({
      code: 'unreadable_file',
      errors: [{ row: 2, message: expect.stringContaining('CheckSum') }],
    });
    const csv = `Fills\n\nExec ID,Symbol,Side,Qty,Price\ns1,BBB,Sell Short,60,20\ns2,ZZZ,Buy,1,20\n`;
    expect((await post(csv, 'text/csv')).body).toMatchObject({
      code: 'unknown_order',
      detail: 'row 5: there is no order in ZZZ.',
    });
    expect((await day.firm.desk.orders(day.id)).orders[2].filled).toBe(0);
  });
});
