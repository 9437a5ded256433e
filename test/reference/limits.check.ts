import { expect, it } from 'vitest';
import { simulate, syntheticScenario } from '@netround/portfolio';
import { excessOver, withFeasibleLimits } from '../../libs/portfolio/src/testing/limited';
import { dice, randomScenario } from '../../libs/portfolio/src/testing/random';
import { quantile, sum } from './cases';

/** The rule was chosen on seeds below 1,000. */
const FIRST_SEED = 5000;

it('meets random feasible limits within 10 rounds for 97% of firms, and reports the rest', async () => {
  const tried = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 720; seed++) {
    const roll = dice(seed);
    const drawn = seed % 6 ? randomScenario(roll, { oddness: 0 }) : await syntheticScenario({ seed, assets: 100 });
    const scenario = await withFeasibleLimits(roll, drawn);
    const pressing = await simulate(scenario);
    expect(pressing.final.breaches.length > 0).toBe(excessOver(scenario, pressing.final.trades) > 1e-9);
    if (pressing.rounds[0].breaches.length > 0)
      tried.push({ pressing, doubling: await simulate(scenario, { limitRule: 'doubling' }) });
  }

  const isMet = ({ final }) => final.breaches.length === 0;
  const both = tried.filter(({ pressing, doubling }) => isMet(pressing) && isMet(doubling));
  const figuresOf = (rule) => {
    const met = tried.map((runs) => runs[rule]).filter(isMet);
    const behind = both.map((runs) => 1e4 * (runs[rule].final.firmObjective - runs[rule].joint.firmObjective));
    return {
      firms: tried.length,
      within10: met.length,
      within6: met.filter(({ rounds }) => rounds.length <= 7).length,
      metByBoth: both.length,
      'bp behind the joint optimum': [quantile(behind, 0.5), sum(behind) / both.length, quantile(behind, 0.95)]
        .map((bp, i) => `${['median', 'mean', '95%'][i]} ${bp.toFixed(3)}`)
        .join(', '),
    };
  };
  const figures = { pressing: figuresOf('pressing'), doubling: figuresOf('doubling') };
  console.log(figures);
  expect(figures.pressing.within10 / tried.length).toBeGreaterThanOrEqual(0.97);
});
