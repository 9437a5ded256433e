import { expect, it } from 'vitest';
import { parseScenario, simulate, syntheticScenario } from './index';
import { distance } from './testing/judge';
import { excessOver, withFeasibleLimits } from './testing/limited';
import { dice, randomScenario } from './testing/random';
import { smallFile } from './testing/small';

it('reaches the joint optimum when the rounds run long enough', async () => {
  const scenario = await syntheticScenario({ seed: 5, assets: 30, managers: 3 });
  const rounds = await simulate(scenario, { rounds: 2000, rho: 1, tolerance: 1e-8, settle: 'last' });
  const joint = await simulate(scenario, { method: 'joint' });
  expect(rounds.rounds.length).toBeLessThan(2000);
  expect(rounds.final.shareOfGain).toBeCloseTo(1, 4);
  expect(distance(rounds.final.net, joint.final.net)).toBeLessThan(1e-5);
});

it('never settles worse than the opening on random firms, where the last round often does', async () => {
  let lastIsWorse = 0;
  for (let seed = 0; seed < 150; seed++) {
    const roll = dice(seed);
    const { rounds, final } = await simulate(randomScenario(roll), {
      rounds: roll.count(1, 5),
      rho: roll.scale(1, 30),
    });
    const opening = rounds[0].firmObjective;
    const tolerance = 1e-8 + 1e-6 * Math.abs(opening);
    expect(final.firmObjective, `seed ${seed}`).toBeLessThan(opening + tolerance);
    for (const { firmObjective, bound } of rounds) {
      expect(firmObjective - opening, `seed ${seed}`).toBeLessThan(bound - rounds[0].bound + tolerance);
    }
    if (rounds.at(-1).firmObjective > opening + tolerance) lastIsWorse++;
  }
  expect(lastIsWorse).toBeGreaterThan(10);
});

it("reports a breach exactly when the final lists break the firm's limits, on random firms", async () => {
  let broughtInside = 0;
  for (let seed = 0; seed < 40; seed++) {
    const roll = dice(seed);
    const scenario = await withFeasibleLimits(roll, randomScenario(roll, { oddness: 0 }));
    const { rounds, final } = await simulate(scenario);
    expect(rounds.length).toBeLessThanOrEqual(11);
    expect(final.breaches.length > 0, `seed ${seed}`).toBe(excessOver(scenario, final.trades) > 1e-9);
    expect(final.reason).toBe(final.breaches.length > 0 ? 'least_breach' : 'best_bound');
    if (rounds[0].breaches.length > 0 && final.breaches.length === 0) broughtInside++;
  }
  expect(broughtInside).toBeGreaterThan(15);
});

it('trades the opening in shadow mode, and names the round that would have won', async () => {
  const scenario = await syntheticScenario({ seed: 1, assets: 60 });
  const [shadow, best] = [await simulate(scenario, { settle: 'opening' }), await simulate(scenario)];
  expect(best.final.round).toBeGreaterThan(0);
  expect(shadow.final).toMatchObject({ round: 0, shadowRound: best.final.round, trades: best.rounds[0].trades });
});

it("splits the net's cost among the managers", async () => {
  const { managers, final } = await simulate(parseScenario(smallFile()));
  expect(0.25 * managers[0].together + 0.75 * managers[1].together).toBeCloseTo(final.cost, 15);
});

it("lists the breaches when the managers cannot meet the firm's limits", async () => {
  const file = smallFile({ concentration: 0.05 });
  const scenario = parseScenario({ ...file, firm: { ...file.firm, limits: { turnover: 0.001 } } });
  const { rounds, final, joint } = await simulate(scenario, { maxRounds: 4 });
  expect([rounds.length, joint]).toEqual([5, null]);
  expect(final).toMatchObject({ reason: 'least_breach', breaches: [{ limit: 'turnover', bound: 0.001 }] });
});
