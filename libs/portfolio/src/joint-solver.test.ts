import { expect, it } from 'vitest';
import { breachesOf, defineFirm } from '@netround/protocol';
import { solveJointConic } from './conic/firm';
import { firmObjective, firmOf, ManagerSolver, parseScenario, problemOf, solveJoint, syntheticScenario } from './index';
import { allowance, distance, violationOf } from './testing/judge';
import { dice, limitsAround, randomScenario } from './testing/random';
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

it("is optimal within the firm's limits", async () => {
  for (let seed = 0; seed < 25; seed++) {
    const roll = dice(seed);
    const [free, problems] = dayOf(randomScenario(roll, { oddness: 0 }));
    const wary = await solveJoint(defineFirm({ ...free, costWeight: 10 }), problems);
    const firm = defineFirm({ ...free, limits: limitsAround(roll, free, wary.net, () => roll.between(0.01, 0.2)) });
    const ours = await solveJoint(firm, problems);
    expect(breachesOf(firm, ours.net)).toEqual([]);
    if (ours.solver === 'clarabel') continue;
    const reference = firmObjective(firm, problems, (await solveJointConic(firm, problems)).trades);
    expect(firmObjective(firm, problems, ours.trades) - reference).toBeLessThan(allowance(ours.gap, reference));
  }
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
