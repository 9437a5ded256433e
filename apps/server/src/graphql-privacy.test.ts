import { GraphQLSchemaHost } from '@nestjs/graphql';
import {
  getNamedType,
  type GraphQLField,
  type GraphQLObjectType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { beforeAll, expect, it } from 'vitest';
import { ASSETS, list, newFirm, type TestFirm, TRADE_DATE } from './testing/firm';
import { graphql, subscribe } from './testing/graphql';
import { ALLOW_LOOPBACK } from './testing/receiver';
import { call, useService } from './testing/service';

// Every query is made by walking the schema, so a new field is tried without anyone adding it here.

const service = useService({ env: ALLOW_LOOPBACK });

/** The first manager's amounts all carry these digits, and nothing else does. */
const MARK = '7319462';
let firm: TestFirm, ids: Record<string, string>;

beforeAll(async () => {
  firm = await newFirm(service, { limits: { participation: 0.5, turnover: 1 } });
  const post = async (path: string, body: object) => (await call(firm.admin, 'POST', path, body)).body.id;
  const deliveries = await post('/v1/webhooks', { url: service.url });
  await call(firm.admin, 'PATCH', `/v1/webhooks/${deliveries}`, { paused: true });
  const scheduleRuns = await post('/v1/schedules', { name: 'close', minutesBeforeClose: 30, paused: true });
  await firm.desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });

  await firm.managers[0].lists.lodge(TRADE_DATE, list({ AAA: Number(`0.0${MARK}0`), BBB: Number(`-0.00${MARK}`) }));
  const id = await firm.open({ settle: 'last' });
  for (const round of [0, 1, 2]) {
    await firm.managers[0].signal(id, round, 30);
    await firm.submitAll(id, round, [
      list({ AAA: Number(`0.0${MARK}${round}`), BBB: Number(`-0.00${MARK}`) }),
      list({ AAA: 0.011 }),
      list({ AAA: -0.013, BBB: 0.017 }),
    ]);
  }
  await firm.desk.result(id, 30);
  const { orders } = (await call(firm.desk, 'POST', `/v1/rebalances/${id}/release`)).body;
  const fills = orders.map(({ id, quantity }) => ({ executionId: id, orderId: id, quantity, price: 30 }));
  await post(`/v1/rebalances/${id}/fills`, { fills });
  await firm.desk.books.book(id);
  ids = { rebalance: id, bookingPreview: id, releasePreview: id, executions: id, deliveries, scheduleRuns };
});

const schema = () => service.app.get(GraphQLSchemaHost).schema;
const fieldsOf = (type) => Object.values((type as GraphQLObjectType).getFields());
const isCostly = (field: GraphQLField<unknown, unknown>) => field.extensions.complexity !== undefined;

/** A field with each set of arguments worth trying. */
function callsOf({ name, args }: GraphQLField<unknown, unknown>): string[] {
  const date = [`"${TRADE_DATE}"`];
  const values = { id: [`"${ids[name]}"`], tradeDate: date, from: date, to: date, round: [0, 1, 2] };
  const given = args.filter(isRequiredArgument).reduce(
    (sets, argument) => {
      expect(values, `the arguments of ${name}`).toHaveProperty(argument.name);
      return sets.flatMap((set) => values[argument.name].map((value) => [...set, `${argument.name}: ${value}`]));
    },
    [[]] as string[][],
  );
  // Whoever asks, the books are the first manager's.
  const whose = args.some((argument) => argument.name === 'managerId') ? [`managerId: "${firm.managers[0].id}"`] : [];
  return given.map((set) => [...set, ...whose]).map((set) => (set.length > 0 ? `${name}(${set.join(', ')})` : name));
}

/** Selections that between them reach every field below this one. A costly field is asked for by itself. */
function selectionsOf(field: GraphQLField<unknown, unknown>): string[] {
  const type = getNamedType(field.type);
  if (isLeafType(type)) return callsOf(field);
  const [plain, apart] = [[] as string[], [] as string[]];
  for (const inner of fieldsOf(type)) {
    const [first, ...rest] = selectionsOf(inner);
    (isCostly(inner) ? apart : plain).push(first);
    apart.push(...rest);
  }
  return callsOf(field).flatMap((call) =>
    [['__typename', ...plain].join(' '), ...apart].map((inner) => `${call} { ${inner} }`),
  );
}

async function everythingReadBy(client) {
  const selections = fieldsOf(schema().getQueryType()).flatMap(selectionsOf);
  return Promise.all(
    selections.map(async (selection) => ({ selection, ...(await graphql(client, `{ ${selection} }`)) })),
  );
}

const textOf = (answers) => JSON.stringify(answers.map(({ data, errors }) => [data, errors?.[0].message]));

it('shows a marked amount to its own manager and no one else, and each field to some role', async () => {
  const own = await everythingReadBy(firm.managers[0]);
  expect(textOf(own)).toContain(MARK);

  const answered = new Set(own.filter(({ errors }) => !errors).map(({ selection }) => selection));
  for (const client of [service.operator, firm.admin, firm.desk, firm.auditor, firm.managers[1]]) {
    const answers = await everythingReadBy(client);
    expect(textOf(answers)).not.toContain(MARK);
    for (const { selection, code } of answers) {
      const isAnothers = client === firm.managers[1] && selection.includes('managerId: ');
      expect(isAnothers ? ['not_found'] : [undefined, 'forbidden'], selection).toContain(code);
      if (!code) answered.add(selection);
    }
  }
  expect([...answered].sort()).toEqual(own.map(({ selection }) => selection).sort());
  expect(service.logLines.join('')).not.toContain(MARK);
});

it('tells a manager nothing of the net, of other managers, or of assets outside its opening list', async () => {
  // A refusal repeats the id that it was asked for.
  // The terms are the day's market data, which is the same whoever trades what.
  const answers = await everythingReadBy(firm.managers[1]);
  const told = textOf(answers.filter(({ code, selection }) => code !== 'not_found' && !selection.includes('ownTerms')));
  for (const secret of ['"net"', '"estimate":{', 'BBB', 'pm-1', firm.managers[0].id])
    expect(told).not.toContain(secret);
});

it("tells a key that an admin issued in the manager's name nothing of its past", async () => {
  const key = await firm.admin.createKey({ name: 'copy', role: 'manager', managerId: firm.managers[0].id });
  const told = textOf(await everythingReadBy(firm.admin.withKey(key.apiKey)));
  expect(told).not.toContain(MARK);
  expect(told).not.toMatch(/"alone":(?!null)/);
});

it('answers a stranger nothing', async () => {
  for (const { code, selection } of await everythingReadBy(service.operator.withKey('nr_unknown'))) {
    expect(code, selection).toBe('unauthenticated');
  }
});

it("answers others' mutations only with types that hold no list", () => {
  const holdsLists = ['Submission', 'Signal', 'ManagerResult', 'LodgedList', 'Rebalance'];
  const reaches = (type) =>
    isObjectType(type) &&
    (holdsLists.includes(type.name) || fieldsOf(type).some((field) => reaches(getNamedType(field.type))));
  const mutations = fieldsOf(schema().getMutationType()).filter(({ type }) => reaches(getNamedType(type)));
  expect(mutations.map(({ name }) => name).sort()).toEqual([
    'lodgeFile',
    'lodgeList',
    'previewFile',
    'previewList',
    'submit',
    'submitFile',
  ]);
});

it('puts it in no field of a subscription', async () => {
  const selections = fieldsOf(schema().getSubscriptionType()).flatMap(selectionsOf);
  const listeners = [firm.admin, firm.desk, firm.auditor, firm.managers[1]].flatMap((client) =>
    selections.map((selection) => subscribe(client, `subscription { ${selection} }`)),
  );
  const allHeard = (text: string) =>
    expect.poll(() => listeners.every((heard) => JSON.stringify(heard).includes(text)), { timeout: 20_000 }).toBe(true);
  await allHeard('action');
  await firm.net([list({ AAA: Number(`0.0${MARK}`) }), list({ AAA: 0.011 }), list({ BBB: 0.017 })]);
  await allHeard('rebalance.completed');
  expect(JSON.stringify(listeners)).not.toContain(MARK);
});
