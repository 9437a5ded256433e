import { expect, it } from 'vitest';
import { bareObjective, firmOf, ManagerSolver, openLocally, problemOf, readScenario } from '@netround/portfolio';
import { areCutBack, costTogether, resolveSettings, runRebalance } from '@netround/protocol';
import { fourManagerDays, quantile } from './cases';

/** One manager opens with a multiple of its true list, and then answers truly. */
async function day(scenario, settle, inflater?: number, times = 1) {
  const [firm, problems] = [firmOf(scenario), scenario.managers.map((manager) => problemOf(scenario, manager))];
  const honest = await Promise.all(problems.map((problem) => openLocally(new ManagerSolver(problem))));
  const managers = honest.map((list, m) =>
    m === inflater ? { ...list, weights: list.weights.map((x) => times * x) } : list,
  );
  const { rounds, settlement } = await runRebalance(firm, resolveSettings({ settle }), managers);
  const { lists, net, cost } = rounds[settlement.round];
  return {
    objectives: lists.map(
      (list, m) => bareObjective(problems[m], list.weights) + firm.costWeight * costTogether(firm, list, net),
    ),
    shown: rounds[0].cost - cost,
    cutBack: areCutBack(rounds.at(-1).lists.map(({ weights }, m) => ({ weights, opening: managers[m].weights }))),
  };
}

it.each([
  ['best', 1.5],
  ['last', 1.5],
  ['last', 3],
])(
  'under %s, cuts back a manager who opens with %d times its list far more often than an honest one',
  async (settle, times) => {
    const tried = [];
    for (const { path } of fourManagerDays) {
      const scenario = await readScenario(path);
      const honest = await day(scenario, settle);
      for (const m of scenario.managers.keys()) {
        const inflated = await day(scenario, settle, m, times);
        tried.push({
          gain: 1e4 * (honest.objectives[m] - inflated.objectives[m]),
          shown: honest.shown > 0 ? inflated.shown / honest.shown : undefined,
          seen: inflated.cutBack[m],
          seenIfHonest: honest.cutBack[m],
        });
      }
    }
    const count = (holds) => tried.filter(holds).length;
    const shown = tried.flatMap((each) => each.shown ?? []);
    const figures = {
      cases: tried.length,
      gains: count(({ gain }) => gain > 0),
      medianGainBp: quantile(
        tried.map(({ gain }) => gain),
        0.5,
      ),
      savingShown: { cases: shown.length, median: quantile(shown, 0.5), most: Math.max(...shown) },
      cutBack: count(({ seen }) => seen),
      cutBackIfHonest: count(({ seenIfHonest }) => seenIfHonest),
    };
    console.log(settle, times, figures);
    expect(figures.cutBack / tried.length).toBeGreaterThan(0.5);
    expect(figures.cutBackIfHonest / tried.length).toBeLessThan(0.25);
  },
);
