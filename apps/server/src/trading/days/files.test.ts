import * as xlsx from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { XLSX } from '@netround/contract';
import { ASSETS, bySymbol, list, newFirm, TRADE_DATE } from '../../testing/firm';
import { call, useService } from '../../testing/service';

const service = useService();
const send = (as, method: string, path: string, body: string | Uint8Array, type = 'text/csv') =>
  call(as, method, path, body, { 'content-type': type });

const MARKET = `Ticker,Price,Spread (bps),Daily Volatility,Dollar Volume
AAA,$50.00,4,2%,"40,000,000"
BRK.B,$400.00,2,1%,"1,000,000,000"
`;

describe('a trade list as a file', () => {
  async function opened() {
    const firm = await newFirm(service, { navs: [1e6], restricted: ['BBB'] });
    const id = await firm.open();
    return { ...firm, id, round: `/v1/rebalances/${id}/rounds/0` };
  }

  it('is read as it was saved, and the answer says how', async () => {
    const { managers, desk, id, round } = await opened();
    const text = '\ufeffOrders for Monday\r\n\r\nSide;Ticker;Qty\r\nBuy;aaa;1000\r\nSS;BRK-B;50\r\nSell;AAA;200\r\n';
    const { body } = await send(managers[0], 'PUT', `${round}/submission?final=true`, Buffer.from(text, 'utf16le'));

    expect(body).toMatchObject(list({ AAA: 800, 'BRK.B': -50 }, { unit: 'shares', final: true }));
    expect(body.warnings.join('\n')).toMatch(/BRK-B was read as BRK\.B/);
    expect(body.warnings.join('\n')).toMatch(/summed/);
    expect(bySymbol((await desk.result(id, 30))!.net)).toEqual({ AAA: 0.04, BBB: 0, 'BRK.B': -0.02 });
  });

  it('can be a workbook, and can be previewed without being submitted', async () => {
    const { managers, desk, id, round } = await opened();
    const book = xlsx.utils.book_new(
      xlsx.utils.aoa_to_sheet([
        ['Symbol', 'Weight (%)'],
        ['AAA', 1.5],
      ]),
    );
    const { body } = await send(
      managers[0],
      'POST',
      `${round}/preview`,
      xlsx.write(book, { type: 'buffer', bookType: 'xlsx' }),
      XLSX,
    );
    expect(body).toMatchObject(list({ AAA: 0.015 }));
    expect((await desk.rounds(id)).rounds[0].answered).toEqual([]);
  });

  it('is refused whole, with every bad row', async () => {
    const { managers, round } = await opened();
    const put = (text: string) => send(managers[0], 'PUT', `${round}/submission?filename=trades.csv`, text);

    const unreadable = (await put('Symbol,Shares\nAAA,ten\nBRK.B,5\nBBB,N/A\n')).body;
    expect(unreadable).toMatchObject({ code: 'unreadable_file', errors: [{ row: 2 }, { row: 4 }] });
    expect(unreadable.detail).toContain('trades.csv, row 2');

    const { errors } = (await put('Symbol,Shares\nAAA,10\nBRK.V,5\nBBB,5\n')).body;
    expect(errors).toEqual([
      { row: 3, symbol: 'BRK.V', message: expect.stringContaining('Did you mean BRK.B?') },
      { row: 4, symbol: 'BBB', message: expect.stringContaining('restricted') },
    ]);
    expect((await call(managers[0], 'GET', `${round}/submission`)).status).toBe(404);
  });
});

describe('market data', () => {
  it('opens a rebalance from a file, with the settings in the query', async () => {
    const { desk } = await newFirm(service);
    const { status, body } = await send(
      desk,
      'POST',
      `/v1/rebalances?tradeDate=${TRADE_DATE}&rounds=5&settle=last`,
      MARKET,
    );
    expect([status, body.rounds, body.settle]).toEqual([201, 5, 'last']);
    const { assets } = (await call(desk, 'GET', `/v1/rebalances/${body.id}/inputs`)).body;
    const { sector: _, ...first } = ASSETS[0];
    expect(assets[0]).toMatchObject(first);
    expect((await send(desk, 'POST', '/v1/rebalances', MARKET)).body.detail).toContain('tradeDate');
  });

  it('is uploaded ahead with NAVs and positions, in any order', async () => {
    const { desk, open } = await newFirm(service);
    const day = `/v1/market-data/${TRADE_DATE}`;
    await send(desk, 'PUT', `${day}/positions`, 'Symbol,Shares\nBRK/B,(300)\nGONE,10\n');
    await send(desk, 'PUT', `${day}/navs`, 'Manager,NAV\nPM-2,"$4,500,000"\n');
    expect((await send(desk, 'PUT', day, MARKET)).body.warnings).toEqual([expect.stringContaining('GONE')]);

    const inputs = (await call(desk, 'GET', `/v1/rebalances/${await open({ assets: undefined })}/inputs`)).body;
    expect(inputs.assets.map(({ position }) => position)).toEqual([0, -300]);
    expect(inputs.managers.map(({ nav }) => nav)).toEqual([6e6, 4.5e6, 1e6]);
  });

  it('refuses the NAV of a manager that the firm does not have', async () => {
    const { desk } = await newFirm(service);
    const { body } = await send(desk, 'PUT', `/v1/market-data/${TRADE_DATE}/navs`, 'Manager,NAV\npm-1,5\npm-9,5\n');
    expect(body).toMatchObject({ code: 'unknown_manager', detail: 'row 3: the firm has no manager named pm-9.' });
  });

  it("warns of a price a hundred times the day before's", async () => {
    const { desk, open } = await newFirm(service);
    await open();
    const { warnings } = await desk.uploadMarketData('2026-03-03', {
      assets: [{ ...ASSETS[0], price: 5010 }, ASSETS[1]],
    });
    expect(warnings).toEqual([expect.stringMatching(/AAA .* 100 times/)]);
  });

  it('warn of a NAV that is a thousandth of the usual one', async () => {
    const { desk } = await newFirm(service);
    const { body } = await send(
      desk,
      'PUT',
      `/v1/market-data/${TRADE_DATE}/navs`,
      'Manager,NAV\npm-1,6100\npm-2,2900000\n',
    );
    expect(body.warnings).toEqual([expect.stringContaining('pm-1 has a NAV of 6100')]);
  });
});
