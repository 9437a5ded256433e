import { expect, it } from 'vitest';
import { assertLimitsCanHold, breachesOf, defineFirm, firmCost, limitUse, zUpdate } from '@netround/protocol';
import { firmOf } from '../scenario/build';
import { distance, sum } from '../testing/judge';
import { dice, limitsAround, randomScenario } from '../testing/random';
import { addFirm } from './firm';
import { ConicProgram } from './program';

/** A firm with limits drawn around a random net, with room in the given range. Negative room may leave no net at all. */
function limitedFirm(roll, least, most) {
  const free = firmOf(randomScenario(roll));
  const net = free.region.cap.map((cap) => (cap > 0 ? 0.02 * roll.normal() : 0));
  return defineFirm({ ...free, limits: limitsAround(roll, free, net, () => roll.between(least, most)) });
}

async function zUpdateByClarabel(firm, net, dual, penalty) {
  const program = new ConicProgram();
  const z = Array.from(net, (_, j) => program.variable(-dual[j] - penalty[j] * net[j], penalty[j]));
  addFirm(program, firm, z, firm.region);
  const { x } = await program.solve('The z-update');
  return Float64Array.from(z, (variable) => x[variable]);
}

it("agrees with the planner's z-update under every kind of limit", async () => {
  const binding = new Set();
  for (let seed = 0; seed < 120; seed++) {
    const roll = dice(seed);
    const firm = limitedFirm(roll, 0.001, 0.2);
    const net = firm.holdings.map(() => 0.04 * roll.normal());
    const dual = firm.holdings.map(() => 5e-4 * roll.normal());
    const penalty = firm.scale.map((scale) => 2.5 * scale);
    const objective = (z) =>
      firmCost(firm, z) + sum(z, (each, j) => (penalty[j] / 2) * (each - net[j]) ** 2 - dual[j] * each);

    const ours = zUpdate(firm, net, dual, penalty, firm.region);
    const theirs = await zUpdateByClarabel(firm, net, dual, penalty);
    expect(breachesOf(firm, ours)).toEqual([]);
    expect(objective(ours) - objective(theirs)).toBeLessThan(1e-10);
    expect(distance(ours, theirs)).toBeLessThan(1e-5);
    for (const { limit, excess } of limitUse(firm, ours)) if (excess > -1e-9) binding.add(limit);
  }
  expect([...binding].sort()).toEqual(['exposure', 'leverage', 'participation', 'turnover']);
});

it('agrees with the planner on which limits contradict each other', async () => {
  const verdicts = { feasible: 0, infeasible: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const firm = limitedFirm(dice(seed), -0.6, 0.3);
    const none = firm.holdings.map(() => 0);
    const verdict = await zUpdateByClarabel({ ...firm, costWeight: 0, borrowWeight: 0 }, none, none, none).then(
      () => 'feasible',
      ({ code }) => code,
    );
    const check = expect(() => assertLimitsCanHold(firm), `seed ${seed}`);
    if (verdict === 'feasible') check.not.toThrow();
    else check.toThrow(/limit/);
    verdicts[verdict]++;
  }
  expect(verdicts.feasible + verdicts.infeasible).toBe(200);
  expect(Math.min(verdicts.feasible, verdicts.infeasible)).toBeGreaterThan(40);
});
