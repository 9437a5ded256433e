import { expect, it } from 'vitest';
import { joinRebalance } from '@netround/client';
import { bareObjective, firmOf, problemOf, readScenario, strategyFor } from '@netround/portfolio';
import { costTogether, netOf } from '@netround/protocol';
import { enrol, marketDataOf } from '../../apps/cli/src/demo/firm';
import { useService } from '../../apps/server/src/testing/service';
import { fourManagerDays, sum } from './cases';

const service = useService();

/** An objective that is `scale` times too large hears a signal that is as many times too weak. */
const scaled = (strategy, scale) => (turn) =>
  strategy({
    ...turn,
    adjustments: turn.adjustments.map((each) => ({
      ...each,
      premium: each.premium / scale,
      stiffness: each.stiffness / scale,
    })),
  });

it('names a manager whose objective has the wrong scale, and the others keep 70% of their saving', async () => {
  const tried = [];
  for (const { path } of fourManagerDays) {
    const scenario = await readScenario(path);
    const { desk, managers } = await enrol(service.operator, scenario);
    const [firm, problems] = [firmOf(scenario), scenario.managers.map((manager) => problemOf(scenario, manager))];

    /** What each manager pays, and its objective with that, as fractions of the firm's NAV. */
    const run = async (request, slipped?: number, scale = 1) => {
      const { id } = await desk.openRebalance({
        tradeDate: scenario.tradeDate,
        assets: marketDataOf(scenario),
        ...request,
      });
      const own = await Promise.all(
        managers.map((client, m) =>
          joinRebalance(client, id, scaled(strategyFor(scenario, scenario.managers[m]), m === slipped ? scale : 1), {
            onWarning: () => {},
          }),
        ),
      );
      const lists = own.map(({ trades }, m) => ({
        ...problems[m],
        weights: Float64Array.from(trades, ({ weight }) => weight),
      }));
      const costs = lists.map((list) => (list.nav / firm.nav) * costTogether(firm, list, netOf(firm, lists)));
      const objectives = lists.map(
        (list, m) => (list.nav / firm.nav) * bareObjective(problems[m], list.weights) + firm.costWeight * costs[m],
      );
      const slips = (await desk.rebalance(id)).managers.map(({ likelySlip }) => likelySlip);
      return { costs, objectives, slips, round: own[0].settledRound };
    };
    const [opening, right] = [await run({ rounds: 0 }), await run({})];
    expect(right.slips.filter(Boolean)).toEqual([]);
    for (const m of managers.keys())
      tried.push({ m, opening, right, annual: await run({}, m, 252), small: await run({}, m, 0.01) });
  }

  const saved = (kind, field) =>
    sum(
      tried.flatMap((each) => each[kind][field].map((value, m) => (m === each.m ? 0 : each.opening[field][m] - value))),
    );
  const figuresOf = (kind, slip) => ({
    cases: tried.length,
    named: tried.filter((each) => each[kind].slips[each.m] === slip).length,
    othersNamed: tried.filter((each) => each[kind].slips.some((named, m) => named && m !== each.m)).length,
    settledOnOpening: tried.filter((each) => each[kind].round === 0).length,
    settledOnOpeningIfRight: tried.filter(({ right }) => right.round === 0).length,
    costSavingKept: saved(kind, 'costs') / saved('right', 'costs'),
    objectiveGainKept: saved(kind, 'objectives') / saved('right', 'objectives'),
  });
  const figures = {
    annual: figuresOf('annual', 'objective_too_large'),
    small: figuresOf('small', 'objective_too_small'),
  };
  console.log(figures, { costSavedIfRight: saved('right', 'costs'), gainIfRight: saved('right', 'objectives') });
  expect(figures.annual.objectiveGainKept).toBeGreaterThan(0.7);
  expect(figures.annual.named / tried.length).toBeGreaterThan(0.7);
  expect(figures.small.named / tried.length).toBeGreaterThan(0.5);
});
