import { describe, expect, it } from 'vitest';
import { prepare, resolveConfig, runBacktest } from '@netround/backtest';
import {
  firmObjective,
  firmOf,
  ManagerSolver,
  problemOf,
  readScenario,
  simulate,
  solveJoint,
  syntheticScenario,
} from '@netround/portfolio';
import { breachesOf, defineFirm } from '@netround/protocol';
import { withBindingLimits, withFullCovariance } from '../../bench/solver/variants';
import { solveJointConic } from '../../libs/portfolio/src/conic/firm';
import { allowance, distance, objectiveOf, violationOf } from '../../libs/portfolio/src/testing/judge';
import { dice, limitsAround, randomScenario, withManyFactors } from '../../libs/portfolio/src/testing/random';
import { cases, market } from './cases';

const [WEIGHT, FIGURE] = [1e-5, 1e-7];

function expectFigures(ours, theirs) {
  expect(Math.abs(ours.firmObjective - theirs.firmObjective)).toBeLessThan(FIGURE);
  expect(Math.abs(ours.cost - theirs.cost)).toBeLessThan(FIGURE);
}

const dayOf = (scenario) => ({
  firm: firmOf(scenario),
  problems: scenario.managers.map((manager) => problemOf(scenario, manager)),
  signals: [],
});

/** Solves the day, and gives the name of the solver that did. */
async function expectAsGoodAsClarabel({ firm, problems }, sameProblems = problems) {
  const ours = await solveJoint(firm, problems);
  if (ours.solver === 'clarabel') return ours.solver;
  const reference = firmObjective(firm, problems, (await solveJointConic(firm, sameProblems)).trades);
  expect(firmObjective(firm, problems, ours.trades) - reference).toBeLessThan(allowance(ours.gap, reference));
  expect(breachesOf(firm, ours.net)).toEqual([]);
  problems.forEach((problem, m) => expect(violationOf(problem, ours.trades[m])).toBeLessThan(2e-8));
  return ours.solver;
}

describe.each(cases)('$name', ({ path, expected }) => {
  it('matches the opening, the joint optimum and the published rounds, with no fallback', async () => {
    const { rounds, joint, fallbacks } = await simulate(await readScenario(path), { rounds: 5, settle: 'last' });
    expectFigures(rounds[0], expected.opening);
    for (const [name, trade] of Object.entries(expected.opening.trades)) {
      expect(distance(rounds[0].trades[name], trade)).toBeLessThan(WEIGHT);
    }
    expectFigures(joint, expected.joint);
    for (const round of expected.admm ?? []) {
      expectFigures(rounds[round.round], round);
      expect(distance(rounds[round.round].net, round.net)).toBeLessThan(WEIGHT);
    }
    expect(fallbacks).toBe(0);
  });

  it('solves the joint problem without Clarabel', async () => {
    const { firm, problems } = dayOf(await readScenario(path));
    const { solver, status } = await solveJoint(firm, problems);
    expect([solver, status]).toEqual(['structured', 'optimal']);
  });
});

it.each(['day-paper-1', 'day-l1-1', 'edge-slack-in-use'])(
  'agrees with Clarabel on %s under firm limits',
  async (name) => {
    const day = dayOf(await readScenario(cases.find((each) => each.name === name).path));
    expect(await expectAsGoodAsClarabel(await withBindingLimits(day))).toBe('structured');
  },
);

it('agrees with Clarabel on a full covariance, with and without firm limits', async () => {
  const day = dayOf(withFullCovariance(await syntheticScenario({ seed: 1, assets: 80 })));
  expect(await expectAsGoodAsClarabel(day)).toBe('structured');
  expect(await expectAsGoodAsClarabel(await withBindingLimits(day))).toBe('structured');
});

it('agrees with Clarabel on random limited firms, degenerate ones among them, with few factors or many', async () => {
  let fallbacks = 0;
  for (let seed = 5000; seed < 5200; seed++) {
    const roll = dice(seed);
    const { firm: free, problems } = dayOf(randomScenario(roll));
    const wary = await solveJoint(defineFirm({ ...free, costWeight: 10 }), problems);
    const firm = defineFirm({ ...free, limits: limitsAround(roll, free, wary.net, () => roll.between(0.01, 0.2)) });
    const posed = seed % 2 === 0 ? problems : problems.map((problem) => withManyFactors(problem, 3));
    if ((await expectAsGoodAsClarabel({ firm, problems: posed }, problems)) === 'clarabel') fallbacks++;
  }
  console.log(`${fallbacks} of 200 random limited firms fell back`);
  expect(fallbacks).toBeLessThanOrEqual(10);
});

it('gives the same optimum when it starts from a problem that has nothing to do with this one', async () => {
  let previous: ManagerSolver | undefined;
  for (let seed = 0; seed < 2000; seed++) {
    const problem = problemOf(randomScenario(dice(seed), { managers: 1 }), 0);
    previous = new ManagerSolver(problem, previous);
    const [warm, cold] = [await previous.open(), await new ManagerSolver(problem).open()];
    const reference = objectiveOf(problem, cold.trade);
    expect(objectiveOf(problem, warm.trade) - reference).toBeLessThan(allowance(warm.gap, reference));
    expect(violationOf(problem, warm.trade)).toBeLessThan(2e-8);
    expect([seed, warm.solver]).toEqual([seed, cold.solver === 'structured' ? 'structured' : warm.solver]);
  }
});

it('reaches the joint optimum of a real day when the rounds run long enough', async () => {
  const { path, expected } = cases.find(({ name }) => name === 'day-paper-1');
  const { final } = await simulate(await readScenario(path), { rounds: 1000, rho: 1, settle: 'last' });
  expect(Math.abs(final.firmObjective - expected.joint.firmObjective)).toBeLessThan(FIGURE);
});

it('hands fewer than one solve in a thousand to Clarabel, through the market of 2008', async () => {
  const config = resolveConfig({ data: market, from: '2008-01-01', to: '2008-12-31', protocols: ['admm:5', 'joint'] });
  const { days, managers, protocols } = (await runBacktest(await prepare(config), { threads: 1 })).summary;
  const solves = [6 * managers.length * days, days];
  console.log(protocols.map(({ name, fallbacks }, p) => `${name}: ${fallbacks} of ${solves[p]} fell back`).join('\n'));
  protocols.forEach(({ fallbacks }, p) => expect(fallbacks / solves[p]).toBeLessThan(0.001));
});
