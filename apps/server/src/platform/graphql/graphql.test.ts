import { buildSchema, getIntrospectionQuery, parse } from 'graphql';
import pg from 'pg';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { ASSETS, list, newFirm, type TestFirm, TRADE_DATE } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { call, useService } from '../../testing/service';
import { assertWithinLimits } from './limits';

const service = useService();
const LISTS = [list({ AAA: 0.02, BBB: 0.01 }), list({ AAA: -0.01 }), list({ BBB: 0.03 })];
const OPEN = 'mutation ($input: NewRebalance!) { openRebalance(input: $input) { id rounds } }';

let firm: TestFirm;
beforeAll(async () => {
  firm = await newFirm(service, { limits: { participation: 0.5, turnover: 1 } });
});

describe('errors', () => {
  it.each([
    ['a field out of range', { tradeDate: TRADE_DATE, assets: [{ ...ASSETS[0], spread: 5 }] }],
    ['a day with no market data', { tradeDate: '2031-01-02' }],
  ])("are REST's, for %s", async (_, input) => {
    const { body } = await call(firm.desk, 'POST', '/v1/rebalances', input);
    const [{ message, extensions }] = (await graphql(firm.desk, OPEN, { input })).errors;
    expect({ detail: message, ...extensions }).toMatchObject({
      detail: body.detail,
      code: body.code,
      status: body.status,
      errors: body.errors,
    });
  });

  it("answer not_found for another firm's id and a malformed one", async () => {
    const theirs = await (await newFirm(service)).open();
    for (const id of [theirs, 'x']) {
      expect((await graphql(firm.desk, `{ rebalance(id: "${id}") { id } }`)).code).toBe('not_found');
    }
  });

  it.each(['{ me {', '{ nothing }', OPEN, ''])('answer 400 for the document "%s"', async (query) => {
    expect(await graphql(firm.desk, query, {})).toMatchObject({ status: 400, code: 'invalid_request' });
  });

  it('tell nothing of a failure inside, and log it', async () => {
    await service.sql('ALTER TABLE "Manager" ADD CONSTRAINT refuse CHECK (nav <> 7) NOT VALID');
    const { errors, code } = await graphql(
      firm.admin,
      'mutation { createManager(input: { name: "x", nav: 7 }) { id } }',
    );
    expect(code).toBe('internal_error');
    expect(JSON.stringify(errors)).not.toContain('refuse');
    expect(service.logLines.join('')).toContain(errors[0].extensions.requestId);
  });
});

it('takes null for a field that is left out', async () => {
  const input = { tradeDate: TRADE_DATE, assets: [{ ...ASSETS[0], sector: null }], rounds: null };
  expect((await graphql(firm.desk, OPEN, { input })).data.openRebalance.rounds).toBe(2);
});

it('pages by cursor', async () => {
  const PAGE = 'query ($cursor: ID) { managers(limit: 2, cursor: $cursor) { items { name } nextCursor } }';
  const first = (await graphql(firm.desk, PAGE)).data.managers;
  const second = (await graphql(firm.desk, PAGE, { cursor: first.nextCursor })).data.managers;
  expect([...first.items, ...second.items].map(({ name }) => name)).toEqual(['pm-1', 'pm-2', 'pm-3']);
  expect(second.nextCursor).toBeNull();

  const log = (await graphql(firm.admin, '{ audit(limit: 1, cursor: "2") { items { sequence } nextCursor } }')).data;
  expect(log.audit).toEqual({ items: [{ sequence: 3 }], nextCursor: '3' });
});

describe('limits', () => {
  const repeated = (count: number, field: string) =>
    Array.from({ length: count }, (_, i) => `a${i}: ${field}`).join(' ');

  it.each([
    ['many pages', `{ ${repeated(20, 'keys(limit: 500) { items { id name } }')} }`],
    ['two checks of the log', `{ ${repeated(2, 'auditVerification { ok }')} }`],
  ])('refuse %s before anything runs', async (_, query) => {
    expect(await graphql(firm.admin, query)).toMatchObject({ status: 400, code: 'query_too_large', data: undefined });
  });

  it('refuse depth, through fragments too, should a type ever lead back to itself', () => {
    const schema = buildSchema('type Query { node: Node } type Node { next: Node, id: ID }');
    const nested = (levels: number) =>
      parse(`{ node { ...rest } } fragment rest on Node { ${'next { '.repeat(levels)} id ${'}'.repeat(levels)} }`);
    expect(() => assertWithinLimits(schema, nested(6))).not.toThrow();
    expect(() => assertWithinLimits(schema, nested(7))).toThrow('9 fields deep');
  });

  it('let introspection through', async () => {
    expect((await graphql(firm.admin, getIntrospectionQuery())).data.__schema.types.length).toBeGreaterThan(50);
  });
});

describe('history', () => {
  let fund: TestFirm;
  const results: Awaited<ReturnType<TestFirm['net']>>[] = [];
  beforeAll(async () => {
    fund = await newFirm(service, { limits: { participation: 0.5, turnover: 1 } });
    for (const tradeDate of ['2026-03-02', '2026-03-03', '2026-03-03'])
      results.push(await fund.net(LISTS, { tradeDate }));
    await fund.desk.cancel(await fund.open());
  });

  it('takes as many statements for four rows as for one', async () => {
    const statementsFor = async (limit: number) => {
      const spy = vi.spyOn(pg.Client.prototype, 'query');
      const { data } = await graphql(fund.desk, `{ rebalances(limit: ${limit}) { items { estimate { final } } } }`);
      const count = spy.mock.calls.filter((args) => /ApiKey|Rebalance/.test(JSON.stringify(args[0]))).length;
      spy.mockRestore();
      expect(data.rebalances.items).toHaveLength(limit);
      return count;
    };
    expect([await statementsFor(1), await statementsFor(4)]).toEqual([3, 3]);
  });

  it('sums the released rebalances of each date, in dollars', async () => {
    for (const { id } of results) await fund.desk.release(id);
    const { savings } = (await graphql(fund.auditor, '{ savings { tradeDate rebalances estimate { alone } } }')).data;
    const alone = 1e7 * results[0].cost!.alone;
    expect(savings).toEqual([
      { tradeDate: '2026-03-02', rebalances: 1, estimate: { alone: expect.closeTo(alone) } },
      { tradeDate: '2026-03-03', rebalances: 2, estimate: { alone: expect.closeTo(2 * alone) } },
    ]);
  });

  it("takes a net apart into costs that add up to the result's, and its use of each limit", async () => {
    const query = `{ rebalance(id: "${results[0].id}") { analysis { assets { symbol cost } limits { limit symbol value } } } }`;
    const { assets, limits } = (await graphql(fund.desk, query)).data.rebalance.analysis;
    expect(assets[0].cost + assets[1].cost).toBeCloseTo(1e7 * results[0].cost!.final);
    // BBB: $60,000 and $30,000 against a volume of $10m. AAA: $120,000 less $30,000.
    expect(limits[0]).toEqual({ limit: 'participation', symbol: 'BBB', value: expect.closeTo(0.009, 9) });
    expect(limits.at(-1)).toMatchObject({ limit: 'turnover', value: expect.closeTo(0.018, 9) });
  });
});
