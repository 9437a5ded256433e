import { beforeAll, describe, expect, it } from 'vitest';
import { breachesOf, netOf, turnoverOf } from '@netround/protocol';
import { resolveConfig } from '../config/load';
import { protocolNamed } from '../config/protocols';
import { sum } from '../numbers';
import { prepare } from '../setup';
import { withPool } from '../threads/pool';
import { prepareWorlds } from '../worlds';
import { dayOf } from './day';
import { ForcedSleeve } from './forced';
import { inCash, simulate } from './simulate';
import { traderFor } from './trader';

const base = { syntheticMarket: { assets: 20, days: 10 }, managers: 3, flow: { turnover: 0.08 } };
let plain;
beforeAll(async () => {
  const setup = await prepare(resolveConfig(base));
  plain = await withPool({ threads: 1 }, 1, async (pool) => (await prepareWorlds(setup, pool))(1));
});

function given(name, settings = {}) {
  const world = { ...plain, config: resolveConfig({ ...base, ...settings }) };
  const protocol = protocolNamed(name, world.config);
  const opened = dayOf(world, 0, inCash(world), protocol);
  const day = { ...opened, forced: new ForcedSleeve(world).open(0, opened.firm) };
  return {
    day,
    trades: async (changes = {}) => (await traderFor(protocol, world.config)({ ...day, ...changes })).trades,
    run: () => simulate({ world, protocol, period: { first: 0, days: 10 } }),
  };
}

const flipped = (values) => values.map((x) => -x);
const distance = (a, b) => turnoverOf(a.map((x, k) => x - b[k]));

describe('what the first manager hears', () => {
  it.each([
    ['smooth', false, false],
    ['deaf:1', false, false],
    ['deaf:3', false, false],
    ['flow', false, true],
    ['admm:1', true, true],
  ])('with %s: of another optimiser %s, and of the forced sleeve %s', async (name, ofOther, ofSleeve) => {
    const { day, trades } = given(name);
    const problems = day.problems.map((each, i) => (i === 1 ? { ...each, alpha: flipped(each.alpha) } : each));
    const [before, otherFlipped, sleeveFlipped] = await Promise.all(
      [{}, { problems }, { forced: { ...day.forced, weights: flipped(day.forced.weights) } }].map(trades),
    );
    expect(distance(otherFlipped[1], before[1])).toBeGreaterThan(0.01);
    expect([otherFlipped, sleeveFlipped].map(([first]) => distance(first, before[0]) > 0)).toEqual([ofOther, ofSleeve]);
  });

  it('is, when deaf, what the rounds would tell it if the others traded nothing', async () => {
    const { day, trades } = given('admm:3');
    const problems = day.problems.map((each, i) =>
      i > 0 ? { ...each, untradable: each.untradable.map(() => 1) } : each,
    );
    const [[heard], [deaf]] = [
      await trades({ problems, forced: undefined }),
      await given('deaf:3').trades({ forced: undefined }),
    ];
    expect(distance(heard, deaf)).toBeLessThan(1e-9);
  });

  it('is nothing under the flow signal when nobody must trade, which leaves smooth', async () => {
    const [[flow], [smooth]] = await Promise.all(
      ['flow', 'smooth'].map((name) => given(name).trades({ forced: undefined })),
    );
    expect(distance(flow, smooth)).toBeLessThan(1e-4);
  });
});

it('lets the joint problem lean against the forced sleeve', async () => {
  const { day, trades } = given('joint', { flow: { turnover: 0.5 } });
  const along = (all) => {
    const net = netOf(
      day.firm,
      day.problems.map((problem, i) => ({ ...problem, weights: all[i] })),
    );
    return sum(day.forced.weights.map((x, k) => x * net[day.forced.assets[k]]));
  };
  const [aware, unaware] = [await trades(), await trades({ forced: undefined })];
  expect(aware[3]).toEqual(day.forced.weights);
  expect(along(aware)).toBeLessThan(along(unaware) - 1e-4);
});

it.each([
  { turnover: 0.02 },
  { leverage: 0.02 },
  { participation: 0.001 },
  { exposures: [{ sector: 'Energy', min: 0.2 }] },
])('keeps the firm within %j when each manager alone keeps to its share', async (limits) => {
  const breaches = async (shareLimits) => {
    const { day, trades } = given('smooth', { limits, shareLimits });
    const all = await trades({ forced: undefined });
    return breachesOf(
      day.firm,
      netOf(
        day.firm,
        day.problems.map((problem, i) => ({ ...problem, weights: all[i] })),
      ),
    ).length;
  };
  expect([(await breaches(false)) > 0, await breaches(true)]).toEqual([true, 0]);
});

it('holds back part of costly flexible lines, and never more than they allow', async () => {
  const flexible = { least: 0.7, urgency: 0.0005 };
  const [[final], [flexed]] = await Promise.all(
    ['independent', 'flexible:2'].map((name) => given(name, { flexible }).trades()),
  );
  const kept = [...flexed.map((x, k) => x / final[k])].filter(Number.isFinite);
  expect(Math.min(...kept)).toBeCloseTo(0.7, 9);
  expect(Math.max(...kept)).toBeLessThanOrEqual(1);
});

it("charges the firm for the forced sleeve's cost and delay, and leaves the managers their own", async () => {
  const settings = { reinvest: false, flow: { turnover: 0.08, flexible: true }, flexible: { urgency: 0.0005 } };
  const { firm, managers, forced } = await given('admm:2', settings).run();
  const nav = sum(plain.managers.map((manager) => manager.nav));
  const ofManagers = sum(managers.map((ledger, i) => (sum(ledger.return) * plain.managers[i].nav) / nav));
  expect(sum(firm.return)).toBeCloseTo(ofManagers + sum(forced.return), 12);
  expect(Math.abs(sum(forced.return) + sum(forced.cost))).toBeGreaterThan(1e-6);
});
