import { beforeAll, describe, expect, it } from 'vitest';
import { problem } from '@netround/contract';
import { ASSETS, list, newFirm, type TestFirm, TRADE_DATE } from '../../testing/firm';
import { call, useService } from '../../testing/service';

const service = useService();
let firm: TestFirm;
beforeAll(async () => void (firm = await newFirm(service, { restricted: ['brk-b'] })));

/** The request is refused with a problem document that names `cause`, and leaves no trace in the firm. */
async function expectRefusal(request: () => ReturnType<typeof call>, code: string, cause: string) {
  const latest = () => firm.admin.audit({ order: 'desc', limit: 1 });
  const before = await latest();
  const { status, headers, body } = await request();
  expect(headers.get('content-type')).toContain('application/problem+json');
  expect(problem.parse(body)).toMatchObject({ status, code, detail: expect.stringContaining(cause) });
  expect(await latest()).toEqual(before);
}

describe('a list', () => {
  const twice = { unit: 'weight', trades: [...list({ AAA: 0.1 }).trades, ...list({ AAA: 0.1 }).trades] };
  it.each([
    ['an unknown symbol', list({ AAA: 0.1, ZZZ: 0.1 }), 'unknown_symbol', 'ZZZ'],
    ['a repeated symbol', twice, 'invalid_request', 'AAA is repeated'],
    ['a restricted symbol', list({ 'BRK.B': 0.01 }), 'restricted_symbol', 'BRK.B'],
    ['5 for 5%', list({ BBB: 5 }), 'absurd_amount', 'BBB'],
    ['too many shares', list({ AAA: 1e300 }, { unit: 'shares' }), 'absurd_amount', 'AAA'],
    ['no amount', { unit: 'weight', trades: [{ symbol: 'BBB', amount: null }] }, 'invalid_request', 'amount (BBB)'],
    ['an overflow', '{"unit":"weight","trades":[{"symbol":"AAA","amount":1e999}]}', 'invalid_request', 'AAA'],
    ["Python's NaN", '{"unit":"weight","trades":[{"symbol":"AAA","amount":NaN}]}', 'invalid_request', 'AAA is NaN'],
    ['an unknown unit', { unit: 'lots', trades: [] }, 'invalid_request', 'unit'],
    ['a misspelt field', { ...list({}), finale: true }, 'invalid_request', 'finale'],
    ['broken JSON', '{"unit":', 'invalid_request', 'JSON'],
  ])('with %s is refused', async (_, body, code, cause) => {
    const id = await firm.open();
    await expectRefusal(
      () => call(firm.managers[0], 'PUT', `/v1/rebalances/${id}/rounds/0/submission`, body),
      code,
      cause,
    );
    await firm.desk.cancel(id);
  });

  it('is refused for a round that is closed or not yet open, unless it repeats the one accepted', async () => {
    const id = await firm.open();
    const put = (round: number, body: unknown) => () =>
      call(firm.managers[0], 'PUT', `/v1/rebalances/${id}/rounds/${round}/submission`, body);
    await expectRefusal(put(1, list({})), 'round_not_open', 'Round 1');

    await firm.submitAll(id, 0, [list({ AAA: 0.01, BBB: 0.02 }), list({}), list({})]);
    await firm.managers[0].signal(id, 1, 30);
    await expectRefusal(put(0, list({ AAA: 0.02, BBB: 0.02 })), 'round_closed', 'Round 0');
    await expectRefusal(put(0, list({ ZZZ: 0.02 })), 'round_closed', 'Round 0');
    expect((await put(0, list({ BBB: 0.02, AAA: 0.01 }))()).status).toBe(200);
  });

  it('may not add a symbol after the opening, nor grow a hundredfold unless it says so', async () => {
    const id = await firm.open();
    await firm.submitAll(id, 0, [list({ AAA: 0.005 }), list({}), list({})]);
    await firm.managers[0].signal(id, 1, 30);
    const put = (body: unknown) => () =>
      call(firm.managers[0], 'PUT', `/v1/rebalances/${id}/rounds/1/submission`, body);

    await expectRefusal(put(list({ BBB: 0.005 })), 'symbol_not_in_opening', 'BBB');
    await expectRefusal(put(list({ AAA: 0.5 })), 'likely_unit_slip', '50.0% of your NAV');
    await expectRefusal(put(list({ AAA: 0.005 }, { unit: 'shares' })), 'likely_unit_slip', 'Check the unit');
    expect((await put(list({ AAA: 0.5 }, { confirmSize: true }))()).status).toBe(200);
  });
});

describe('a rebalance', () => {
  const withAsset = (change: object) => ({ assets: [ASSETS[0], { ...ASSETS[1], ...change }] });
  it.each([
    ['a price of zero', withAsset({ price: 0 }), 'invalid_request', 'assets[1].price (BBB): must be above zero'],
    ['a spread in basis points', withAsset({ spread: 5 }), 'invalid_request', 'spread (BBB)'],
    ['a volatility in percent', withAsset({ dailyVolatility: 25 }), 'invalid_request', 'dailyVolatility (BBB)'],
    ['a repeated symbol', withAsset({ symbol: 'AAA' }), 'invalid_request', 'AAA is repeated'],
    ['a NUL in a symbol', withAsset({ symbol: 'A\0B' }), 'invalid_request', 'control characters'],
    ['a date that does not exist', { tradeDate: '2026-02-30' }, 'invalid_request', 'tradeDate'],
    ['phi past the golden ratio', { phi: 1.62 }, 'invalid_request', 'phi'],
    ['maxRounds below rounds', { rounds: 5, maxRounds: 3 }, 'invalid_settings', 'maxRounds'],
    ['a quorum that cannot be met', { quorum: 4 }, 'invalid_settings', 'quorum'],
    ['no market data', { assets: undefined }, 'no_market_data', TRADE_DATE],
  ])('with %s is refused', (_, change, code, cause) =>
    expectRefusal(
      () => call(firm.desk, 'POST', '/v1/rebalances', { tradeDate: TRADE_DATE, assets: ASSETS, ...change }),
      code,
      cause,
    ),
  );
});

it('refuses a NAV that is not above zero', () =>
  expectRefusal(() => call(firm.admin, 'POST', '/v1/managers', { name: 'x', nav: 0 }), 'invalid_request', 'nav'));

it('answers an unknown route, a malformed id or URL and an unknown type with a problem document', async () => {
  await expectRefusal(() => call(firm.admin, 'GET', '/v1/nothing'), 'not_found', '/v1/nothing');
  await expectRefusal(() => call(firm.admin, 'GET', '/v1/rebalances/7'), 'not_found', 'id');
  await expectRefusal(() => call(firm.admin, 'GET', '/v1/rebalances/%ff'), 'invalid_request', 'url');
  const xml = () => call(firm.admin, 'POST', '/v1/managers', '<a/>', { 'content-type': 'text/xml' });
  await expectRefusal(xml, 'unsupported_media_type', 'Unsupported');
});

it('refuses a list in percent, though no line of it is absurd', async () => {
  const assets = Array.from({ length: 50 }, (_, i) => ({ ...ASSETS[0], symbol: `S${i}` }));
  const path = `/v1/rebalances/${await firm.open({ assets })}/rounds/0/submission`;
  const inPercent = list(Object.fromEntries(assets.map(({ symbol }) => [symbol, 2])));
  await expectRefusal(() => call(firm.managers[0], 'PUT', path, inPercent), 'absurd_amount', 'Check the unit');
});

it('says which methods a path takes', async () => {
  const { status, headers, body } = await call(service.operator, 'DELETE', '/v1/firms?limit=1');
  expect([status, body.code, headers.get('allow')]).toEqual([405, 'method_not_allowed', 'GET, HEAD, POST']);
});

it('does not read a blank in a query as 0', async () => {
  const path = `/v1/rebalances/${await firm.open()}/result?wait=`;
  await expectRefusal(() => call(firm.desk, 'GET', path), 'invalid_request', 'wait: must not be blank');
});
