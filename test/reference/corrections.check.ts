import { expect, it } from 'vitest';
import { firmOf, ManagerSolver, openLocally, problemOf, readScenario } from '@netround/portfolio';
import {
  aggregate,
  closeRound,
  isSettlement,
  openWith,
  resolveSettings,
  signalFor,
  turnoverOf,
} from '@netround/protocol';
import { adjust } from '@netround/submissions';
import { cases } from './cases';

const largest = (list: Float64Array) => list.reduce((most, x, i) => (Math.abs(x) > Math.abs(list[most]) ? i : most), 0);

/** What a person might send in place of the last list, without saying that it is a correction. */
const CORRECTIONS = {
  'a hundredth of the list': (list) => list.map((x) => x / 100),
  'the other side': (list) => list.map((x) => -x),
  'a hundredth of its largest line': (list) => list.with(largest(list), list[largest(list)] / 100),
  'the other side of its largest line': (list) => list.with(largest(list), -list[largest(list)]),
};

it("doubts no optimiser's answer on a real day, and nearly every correction", async () => {
  const answers = { answer: 0, abandoned: 0, unexplained: 0 };
  const missed = Object.fromEntries(Object.keys(CORRECTIONS).map((kind) => [kind, 0]));
  let tried = 0;
  for (const { path } of cases) {
    const scenario = await readScenario(path);
    const [firm, settings] = [firmOf(scenario), resolveSettings({ rounds: 5 })];
    const managers = await Promise.all(
      scenario.managers.map((manager) => openLocally(new ManagerSolver(problemOf(scenario, manager)))),
    );
    const standings = managers.map(openWith);
    for (
      let plan = closeRound(firm, settings, aggregate(firm, standings));
      !isSettlement(plan.next);
      plan = closeRound(firm, settings, aggregate(firm, standings), plan)
    ) {
      for (const [m, before] of standings.entries()) {
        const judge = (weights) => adjust(firm, plan.next, before, weights, { unit: 'weight', confirmSize: true });
        if (plan.history.length === 1 && turnoverOf(before.weights) > 1e-4) {
          tried++;
          for (const [kind, correct] of Object.entries(CORRECTIONS))
            if (judge(correct(before.weights)).change === 'answer') missed[kind]++;
        }
        const { standing, change } = judge(await managers[m].answer(signalFor(firm, plan.next, before)));
        standings[m] = standing;
        answers[change]++;
      }
    }
  }
  console.log({ answers, tried, missed });
  expect(answers.answer).toBeGreaterThan(100);
  expect(answers.unexplained).toBe(0);
  expect([missed['a hundredth of the list'], missed['the other side']]).toEqual([0, 0]);
});
