import { join } from 'node:path';
import {
  firmOf,
  type ManagerProblem,
  ManagerSolver,
  openLocally,
  problemOf,
  readScenario,
  type Scenario,
  syntheticScenario,
} from '@netround/portfolio';
import { type Firm, type LocalManager, resolveSettings, runRebalance, type Signal } from '@netround/protocol';

const ROUNDS = 5;
const REAL_DAYS = ['day-paper-1', 'day-paper-2', 'day-l1-1', 'day-large-1'];

export interface Day {
  readonly firm: Firm;
  readonly problems: ManagerProblem[];
  /** What each manager was told in the rounds of that day. */
  readonly signals: Signal[][];
}

/** Real days when the reference data is at hand, and synthetic ones of the same size otherwise. */
export async function benchmarkDays(): Promise<{ source: string; scenarios: Scenario[]; days: Day[] }> {
  const folder = process.env.NETROUND_REFERENCE_DATA;
  const scenarios = await Promise.all(
    folder
      ? REAL_DAYS.map((name) => readScenario(join(folder, 'cases', `${name}.json`)))
      : [1, 2, 3, 4].map((seed) => syntheticScenario({ seed })),
  );
  const days = await Promise.all(scenarios.map(dayOf));
  return { source: folder ? `the real days ${REAL_DAYS.join(', ')}` : 'four synthetic days', scenarios, days };
}

export async function dayOf(scenario: Scenario): Promise<Day> {
  const firm = firmOf(scenario);
  const problems = scenario.managers.map((manager) => problemOf(scenario, manager));
  const signals = problems.map((): Signal[] => []);
  const managers = problems.map(async (problem, m): Promise<LocalManager> => {
    const manager = await openLocally(new ManagerSolver(problem));
    return { ...manager, answer: (signal) => (signals[m].push(signal), manager.answer!(signal)) };
  });
  await runRebalance(firm, resolveSettings({ rounds: ROUNDS }), await Promise.all(managers));
  return { firm, problems, signals };
}
