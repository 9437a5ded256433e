import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openingCharges, roundCharges } from './charges';
import { solveManagerConic } from './conic/manager';
import { ManagerSolver, parseScenario, problemOf, riskOf, syntheticScenario } from './index';
import { Dual } from './structured/dual';
import { allowance, distance, objectiveOf, sum, violationOf } from './testing/judge';
import { dice, randomScenario, randomSignal } from './testing/random';
import { smallFile } from './testing/small';

function ann(policy = {}, edit = (_file) => {}) {
  const file = smallFile(policy);
  edit(file);
  return problemOf(parseScenario(file), 'ann');
}
const open = (problem) => new ManagerSolver(problem).open();

describe('answers worked by hand', () => {
  it('trades until the marginal cost meets the alpha, and not at all inside the spread', async () => {
    // |alpha| = 0.0002 + 1.5 · 0.01 · √|x|
    const solution = await open(ann());
    expect(distance(solution.trade, [0.01, 0, -0.04])).toBeLessThan(1e-9);
    expect(solution).toMatchObject({ status: 'optimal', solver: 'structured' });
  });

  it('pays the signal in a round, and not its own costs', async () => {
    const vector = (...values) => Float64Array.from(values);
    const signal = { premium: vector(0.0007, 0, 0), stiffness: vector(0.1, 0.1, 0.1), anchor: vector(0.02, 0, 0) };
    const { trade } = await new ManagerSolver(ann()).answer(signal);
    expect(distance(trade, [0.03, 0.001, -0.032])).toBeLessThan(1e-9);
  });

  it('stops at its risk target, unless passing it is cheap', async () => {
    const [strict, lax] = [20, 0.01].map((riskWeight) => ann({ dailyRiskTarget: 0.0005, riskWeight }));
    expect(riskOf(strict, (await open(strict)).trade)).toBeCloseTo(0.0005, 10);
    expect(riskOf(lax, (await open(lax)).trade)).toBeGreaterThan(0.0006);
  });

  it.each(['l1', 'l2'])('counts the cash leg in %s turnover', async (turnoverNorm) => {
    const { trade } = await open(ann({ turnover: 0.005, turnoverNorm }));
    const size = turnoverNorm === 'l1' ? sum(trade, Math.abs) : Math.hypot(...trade);
    expect(size + Math.abs(sum(trade))).toBeCloseTo(0.01, 8);
  });

  it('never goes short when long only', async () => {
    expect([...(await open(ann({ short: 0 }))).trade].slice(1)).toEqual([0, 0]);
  });
});

describe('against Clarabel', () => {
  async function compare(problem, roll) {
    const solver = new ManagerSolver(problem);
    const opening = await solver.open();
    const signal = randomSignal(roll, problem, opening.trade);
    const round = await solver.answer(signal);
    for (const [ours, given] of [[opening], [round, signal]] as const) {
      const theirs = await solveManagerConic(problem, given ? roundCharges(problem, given) : openingCharges(problem));
      const reference = objectiveOf(problem, theirs.trade, given);
      expect(objectiveOf(problem, ours.trade, given) - reference).toBeLessThan(allowance(ours.gap, reference));
      expect(violationOf(problem, ours.trade)).toBeLessThan(2e-8);
      if (given) expect(distance(ours.trade, theirs.trade)).toBeLessThan(1e-4);
    }
    return solver.fallbacks;
  }

  it('agrees on random problems, degenerate ones among them, and hardly ever needs it', async () => {
    let fallbacks = 0;
    for (let seed = 0; seed < 100; seed++) {
      const roll = dice(seed);
      fallbacks += await compare(problemOf(randomScenario(roll), 0), roll);
    }
    expect(fallbacks).toBeLessThanOrEqual(1);
  });

  const zeros = (vector) => vector.map(() => 0);
  it.each([
    ['one asset', 1, () => ({})],
    ['zero alpha', 8, ({ alpha }) => ({ alpha: zeros(alpha), dailyRiskFreeRate: 0 })],
    ['zero spread', 8, ({ costs }) => ({ costs: { ...costs, halfSpread: zeros(costs.halfSpread) } })],
    ['a risk limit that does not bind', 8, ({ policy }) => ({ policy: { ...policy, dailyRiskTarget: 1 } })],
    ['a linear program', 8, ({ policy }) => ({ policy: { ...policy, riskWeight: 0, costWeight: 0, turnover: 9 } })],
    [
      'both slacks',
      8,
      ({ policy }) => ({
        policy: { ...policy, dailyRiskTarget: 1e-4, riskWeight: 0.01, turnover: 1e-3, turnoverWeight: 1e-4 },
      }),
    ],
    ['all cash', 8, ({ holdings }) => ({ holdings: zeros(holdings) })],
  ])('agrees with %s, unaided', async (_, assets, change) => {
    for (let seed = 0; seed < 6; seed++) {
      const roll = dice(seed);
      const problem = problemOf(randomScenario(roll, { assets, managers: 1, oddness: 0 }), 0);
      expect(await compare({ ...problem, ...change(problem) }, roll)).toBe(0);
    }
  });

  it('hands over what it cannot certify, counts that, and carries on', async () => {
    const solver = new ManagerSolver(ann({ dailyRiskTarget: 0.0005 }));
    const stall = vi.spyOn(Dual.prototype, 'moveTo').mockImplementation(() => {});
    onTestFinished(() => stall.mockRestore());
    const handed = await solver.open();
    stall.mockRestore();
    const own = await solver.open();
    expect([handed.solver, own.solver, solver.fallbacks]).toEqual(['clarabel', 'structured', 1]);
    expect(distance(handed.trade, own.trade)).toBeLessThan(1e-5);
  });
});

it('gives the same answer from a warm start, in fewer steps', async () => {
  const problem = problemOf(await syntheticScenario({ seed: 3, assets: 120, managers: 1 }), 0);
  const yesterday = new ManagerSolver({ ...problem, alpha: problem.alpha.map((alpha) => 1.02 * alpha) });
  await yesterday.open();
  const [cold, warm] = [await open(problem), await new ManagerSolver(problem, yesterday).open()];
  expect(distance(cold.trade, warm.trade)).toBeLessThan(1e-7);
  expect(warm.iterations).toBeLessThan(cold.iterations);
});

it('answers each round as a new solver would, when signals bring back assets that it had left out', async () => {
  const roll = dice(1);
  const problem = problemOf(await syntheticScenario({ seed: 3, assets: 120, managers: 1 }), 0);
  const solver = new ManagerSolver(problem);
  let { trade } = await solver.open();
  for (let round = 0; round < 6; round++) {
    const signal = randomSignal(roll, problem, trade);
    ({ trade } = await solver.answer(signal));
    expect(distance(trade, (await new ManagerSolver(problem).answer(signal)).trade)).toBeLessThan(1e-6);
  }
});

it('starts again from cold when the day before misleads it', async () => {
  const yesterday = new ManagerSolver(ann());
  await yesterday.open();
  const breakdown = vi.spyOn(Dual.prototype, 'evaluate').mockImplementationOnce(function (this: Dual) {
    this.value = NaN;
  });
  onTestFinished(() => breakdown.mockRestore());
  const solver = new ManagerSolver(ann(), yesterday);
  expect([(await solver.open()).solver, solver.fallbacks]).toEqual(['structured', 0]);
});

describe('positions that cannot be traded', () => {
  const stuckAt = (weight, policy = {}) =>
    ann(policy, (file) => {
      file.assets[0].dollarVolume = 0;
      file.managers[0].weights[0] = weight;
    });

  it('stay exactly as they are, even outside the limits on single assets', async () => {
    expect((await open(stuckAt(0.7))).trade[0]).toBe(0);
    expect([...(await open(stuckAt(-0.1, { short: 0 }))).trade]).toEqual([0, 0, 0]);
  });

  it('use up room under the limits on sums', async () => {
    expect((await open(stuckAt(-0.49))).trade[2]).toBeCloseTo(-0.01, 7);
  });

  it('make the problem infeasible when they break such a limit alone, but not by a rounding error', async () => {
    await expect(open(stuckAt(-0.6))).rejects.toMatchObject({
      code: 'infeasible',
      message: expect.stringMatching(/ann is infeasible.*0\.6, above its short limit of 0\.5/),
    });
    expect((await open(stuckAt(-0.50000001))).trade[2]).toBe(0);
  });
});

it('brings holdings that are a rounding error outside a limit back inside', async () => {
  const problem = ann({ leverage: 1, turnover: 0 }, (file) => (file.managers[0].weights = [0.50000001, 0.5, 0]));
  const { trade } = await open(problem);
  expect(violationOf(problem, trade)).toBeLessThan(2e-8);
  expect(sum(trade, Math.abs)).toBeLessThan(1e-6);
});

it('names the field of a malformed problem or signal', async () => {
  const problem = ann();
  expect(() => new ManagerSolver({ ...problem, alpha: Float64Array.of(0, NaN, 0) })).toThrow(/ann, alpha\[1] must be/);
  expect(() => new ManagerSolver({ ...problem, policy: { ...problem.policy, short: -1 } })).toThrow(/policy\.short/);
  const signal = { premium: new Float64Array(2), stiffness: problem.alpha, anchor: problem.alpha };
  await expect(new ManagerSolver(problem).answer(signal)).rejects.toThrow(/signal\.premium has 2 entries, but needs 3/);
});
