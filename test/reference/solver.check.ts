import { describe, expect, it } from 'vitest';
import { prepare, resolveConfig, runBacktest } from '@netround/backtest';
import { firmOf, problemOf, readScenario, simulate, solveJoint } from '@netround/portfolio';
import { distance } from '../../libs/portfolio/src/testing/judge';
import { cases, market } from './cases';

const [WEIGHT, FIGURE] = [1e-5, 1e-7];

function expectFigures(ours, theirs) {
  expect(Math.abs(ours.firmObjective - theirs.firmObjective)).toBeLessThan(FIGURE);
  expect(Math.abs(ours.cost - theirs.cost)).toBeLessThan(FIGURE);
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
    const scenario = await readScenario(path);
    const problems = scenario.managers.map((manager) => problemOf(scenario, manager));
    const { solver, status } = await solveJoint(firmOf(scenario), problems);
    expect([solver, status]).toEqual(['structured', 'optimal']);
  });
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
