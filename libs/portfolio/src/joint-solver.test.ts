import { expect, it } from 'vitest';
import { breachesOf, defineFirm } from '@netround/protocol';
import { solveJointConic } from './conic/firm';
import { firmObjective, firmOf, ManagerSolver, parseScenario, problemOf, solveJoint, syntheticScenario } from './index';
import { allowance, distance, sum, violationOf } from './testing/judge';
import { dice, limitsAround, randomScenario, withManyFactors } from './testing/random';
import { smallFile } from './testing/small';

const dayOf = (scenario) => [firmOf(scenario), scenario.managers.map((each) => problemOf(scenario, each))] as const;

it('agrees with Clarabel on random firms, degenerate ones among them', async () => {
  let fallbacks = 0;
  for (let seed = 0; seed < 50; seed++) {
    const [firm, problems] = dayOf(randomScenario(dice(seed)));
    const ours = await solveJoint(firm, problems);
    const reference = firmObjective(firm, problems, (await solveJointConic(firm, problems)).trades);
    expect(firmObjective(firm, problems, ours.trades) - reference).toBeLessThan(allowance(ours.gap, reference));
    problems.forEach((problem, m) => expect(violationOf(problem, ours.trades[m])).toBeLessThan(2e-8));
    if (ours.solver === 'clarabel') fallbacks++;
  }
  expect(fallbacks).toBeLessThanOrEqual(1);
});

it('is the opening when the firm is one manager with the same cost weights', async () => {
  const [firm, problems] = dayOf(await syntheticScenario({ seed: 2, assets: 60, managers: 1 }));
  const { trade } = await new ManagerSolver(problems[0]).open();
  expect(distance((await solveJoint(firm, problems)).trades[0], trade)).toBeLessThan(1e-6);
});

it('crosses opposite views for nothing, as far as the smaller manager may go', async () => {
  const { trades } = await solveJoint(...dayOf(parseScenario(smallFile({ short: 1, turnover: 9 }))));
  expect(trades[0][2]).toBe(-0.5);
  expect(trades[1][0]).toBeGreaterThan(0.5 / 3);
});

it('gives the same answer from the day before', async () => {
  const [firm, problems] = dayOf(await syntheticScenario({ seed: 2, assets: 60 }));
  const earlier = problems.map((problem) => ({ ...problem, alpha: problem.alpha.map((alpha) => 1.1 * alpha) }));
  const warm = await solveJoint(firm, problems, await solveJoint(firm, earlier));
  expect(distance(warm.net, (await solveJoint(firm, problems)).net)).toBeLessThan(1e-6);
});

it("is optimal within the firm's limits, without Clarabel", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const roll = dice(seed);
    const [free, problems] = dayOf(randomScenario(roll, { oddness: 0 }));
    const wary = await solveJoint(defineFirm({ ...free, costWeight: 10 }), problems);
    const firm = defineFirm({ ...free, limits: limitsAround(roll, free, wary.net, () => roll.between(0.01, 0.2)) });
    const ours = await solveJoint(firm, problems);
    expect(breachesOf(firm, ours.net)).toEqual([]);
    expect(ours.solver).toBe('structured');
    const reference = firmObjective(firm, problems, (await solveJointConic(firm, problems)).trades);
    expect(firmObjective(firm, problems, ours.trades) - reference).toBeLessThan(allowance(ours.gap, reference));
  }
});

it.each([
  ['turnover', { turnover: 0.002 }, (net) => sum(net, Math.abs), 0.002],
  ['leverage', { leverage: 0.02 }, (net, held) => sum(net, (z, j) => Math.abs(held[j] + z)), 0.02],
  ['a band of no width', { exposures: [{ sector: 'A', min: 0.1, max: 0.1 }] }, (net, held) => held[0] + net[0], 0.1],
])('stops exactly on %s', async (_, limits, measure, bound) => {
  const file = smallFile();
  const assets = file.assets.map((asset) => ({ ...asset, sector: asset.symbol[0] }));
  const [firm, problems] = dayOf(parseScenario({ ...file, assets, firm: { ...file.firm, limits } }));
  const { solver, net } = await solveJoint(firm, problems);
  expect([solver, breachesOf(firm, net)]).toEqual(['structured', []]);
  expect(measure(net, firm.holdings)).toBeCloseTo(bound, 7);
});

it("forgets yesterday's limits", async () => {
  const [free, problems] = dayOf(parseScenario(smallFile()));
  const yesterday = await solveJoint(defineFirm({ ...free, limits: { turnover: 0.002 } }), problems);
  const today = await solveJoint(defineFirm({ ...free, limits: { leverage: 5 } }), problems, yesterday);
  expect(distance(today.net, (await solveJoint(free, problems)).net)).toBeLessThan(1e-6);
});

it('gives the same answer when the same covariance is spread over more factors than assets', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const roll = dice(seed);
    const [free, problems] = dayOf(randomScenario(roll, { oddness: 0 }));
    const wary = await solveJoint(defineFirm({ ...free, costWeight: 10 }), problems);
    const firm = defineFirm({ ...free, limits: limitsAround(roll, free, wary.net, () => 0.1) });
    const wide = problems.map((problem) => withManyFactors(problem, 8));
    const [few, many] = [await solveJoint(firm, problems), await solveJoint(firm, wide)];
    expect(many.solver).toBe('structured');
    expect(distance(many.net, few.net)).toBeLessThan(1e-6);
    const [alone, wideAlone] = await Promise.all([problems[0], wide[0]].map((each) => new ManagerSolver(each).open()));
    expect(wideAlone.solver).toBe('structured');
    expect(distance(wideAlone.trade, alone.trade)).toBeLessThan(1e-6);
  }
});

it("refuses assets that are not the firm's, or named twice, and a firm that is not convex", async () => {
  const [firm, [ann, bo]] = dayOf(parseScenario(smallFile()));
  const withAssets = (...assets) => solveJoint(firm, [ann, { ...bo, assets: Int32Array.from(assets) }]);
  await expect(withAssets(2, 3)).rejects.toThrow(/bo, assets\[1] is 3, but the firm's assets run from 0 to 2/);
  await expect(withAssets(2, 2)).rejects.toThrow(/bo, assets\[1] names CCC a second time/);
  await expect(solveJoint(firm, [])).rejects.toThrow(/at least one manager/);
  await expect(solveJoint({ ...firm, costWeight: -1 }, [ann, bo])).rejects.toThrow(/firm, costWeight must be/);
  const holdings = Float64Array.of(0, NaN, 0);
  await expect(solveJoint({ ...firm, holdings }, [ann, bo])).rejects.toThrow(/firm, holdings\[1] must be/);
});

it('holds each asset to a participation limit without Clarabel', async () => {
  const file = smallFile();
  const scenario = parseScenario({ ...file, firm: { ...file.firm, limits: { participation: 0.0001 } } });
  const { solver, net } = await solveJoint(...dayOf(scenario));
  expect(solver).toBe('structured');
  expect(net[0]).toBeCloseTo(0.0001, 12);
});

it.each(['turnover', 'participation'])(
  "is infeasible when the managers must trade past the firm's %s",
  async (limit) => {
    const file = smallFile({ concentration: 0.05 });
    const scenario = parseScenario({ ...file, firm: { ...file.firm, limits: { [limit]: 0.001 } } });
    await expect(solveJoint(...dayOf(scenario))).rejects.toMatchObject({ code: 'infeasible' });
  },
);
