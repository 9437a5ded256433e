import { caveatsOn } from '../caveats';
import type { SettleRule, SignalKind } from '@netround/protocol';
import { effortOf } from '../config/protocols';
import type { Config } from '../config/schema';
import {
  annualReturn,
  type Interval,
  intervalOf,
  type Measure,
  meanInterval,
  returnOverVolatility,
} from '../intervals';
import { mean, sum } from '../numbers';
import type { Run } from '../run/simulate';
import { describeSetup, type Setup, type SetupSummary } from '../setup';
import { type Figures, meanFigures } from '../statistics';
import { type RunOptions, withPool } from '../threads/pool';
import { shortPeriodWarnings, type Verdict, verdictOn } from '../verdict';
import { preparationWork, prepareWorlds } from '../worlds';
import { daysOf, describePart, type PartSummary, split } from './parts';
import { choose, listsIn, nameOf, PAPER, type RowSettings, runnerFor } from './runner';
import { bestOf, type Candidate, searchEffort, type Trial } from './search';

export interface Recommendation {
  readonly costWeight: number;
  readonly rho: number;
  readonly rounds: number;
  /** The rule that the settings were measured with. */
  readonly settle: Config['settle'];
  readonly signal: SignalKind;
  /** How many lists were netted, the forced sleeve's included. For another number, scale `rho` in proportion. */
  readonly managers: number;
}

/** One row of settings on the held-out days. Its figures are means over the seeds. */
export interface TuneRow extends Candidate, Figures {
  /** `deaf` is the best ordinary rounds with nothing heard, and `otherSignal` the signal that was not recommended. */
  readonly name: (typeof ROWS)[number];
  /** Its name in `backtest`. */
  readonly protocol: string;
  readonly settle: SettleRule;
  /** The share of days on which the net broke a firm limit. */
  readonly breachShare: number;
  /** Of its return over volatility. */
  readonly interval: Interval;
  /** The recommended settings' return over volatility less this row's, paired by seed and day. */
  readonly recommendedAhead?: Interval;
  /** The same for the return after costs. */
  readonly recommendedEarnsMore?: Interval;
}

export interface TuneSummary extends SetupSummary, Verdict {
  readonly recommended: Recommendation;
  readonly training: PartSummary;
  readonly heldOut: PartSummary;
  readonly rows: readonly TuneRow[];
  /** Each scored by its Sharpe ratio on the training days. */
  readonly trials: readonly (Trial & { readonly protocol: string })[];
}

export interface Tuning {
  readonly summary: TuneSummary;
  /** The first held-out trade date, then the date on which each day's return is earned. */
  readonly dates: readonly string[];
  /** For each row, a run for each seed. With `tune.heldOutRun` they follow one another, and otherwise share their days. */
  readonly runs: readonly (readonly Run[])[];
}

const ROWS = ['recommended', 'paper', 'alone', 'deaf', 'otherSignal'] as const;

/** Chooses settings on the first part of the period, and measures them on the rest with other seeds. */
export function runTune(setup: Setup, options: RunOptions = {}): Promise<Tuning> {
  const { config, market, specs } = setup;
  const { training, heldOut } = split(setup);
  const heldOutSolves = 2 * (1 + config.tune.rounds[0]) + effortOf(PAPER) + 3;
  const solves = searchEffort(config.tune) * daysOf(training) + heldOutSolves * daysOf(heldOut);

  return withPool(options, preparationWork(setup) + solves * specs.length, async (pool) => {
    const worldOf = await prepareWorlds(setup, pool);
    const { best, trials, atEdge } = await choose(setup, await runnerFor(setup, pool, worldOf, training));
    const [chosen, alone] = [bestOf([best.admm, best.flow]), bestOf([best.independent, best.smooth])];
    const otherSignal = chosen === best.admm ? best.flow : best.admm;
    const settings: RowSettings[] = [chosen, PAPER, alone, { ...best.admm, method: 'deaf' }, otherSignal];

    const runs = await Promise.all(settings.map(await runnerFor(setup, pool, worldOf, heldOut)));
    const returns = runs.map((seeds) => seeds.map(({ firm }) => firm.return));
    const interval = (measure: Measure, row: number, baseline?: number): Interval => {
      const less = baseline === undefined ? undefined : returns[baseline];
      if (!config.tune.heldOutRun || returns[row].length === 1) return intervalOf(measure, returns[row], less);
      return meanInterval(returns[row].map((daily, i) => mean(measure(daily)) - (less ? mean(measure(less[i])) : 0)));
    };
    const rows = settings.map(({ method, costWeight, rho, rounds, stiffness, settle = config.settle }, r): TuneRow => ({
      ...{ name: ROWS[r], protocol: nameOf(settings[r]), method, costWeight, rho, rounds, stiffness, settle },
      ...meanFigures(runs[r].map(({ figures }) => figures)),
      breachShare: mean(runs[r].map(({ breachDays, firm }) => breachDays / firm.return.length)),
      interval: interval(returnOverVolatility, r),
      recommendedAhead: r > 0 ? interval(returnOverVolatility, 0, r) : undefined,
      recommendedEarnsMore: r > 0 ? interval(annualReturn, 0, r) : undefined,
    }));

    const periods = config.tune.heldOutRun ? heldOut.stretches.map(({ period }) => period) : [heldOut.period];
    const { costWeight, rho, rounds, method } = chosen;
    const lead = { return: rows[2].recommendedEarnsMore!, returnOverVolatility: rows[2].recommendedAhead! };
    const about = describeSetup(setup);
    const summary: TuneSummary = {
      recommended: {
        ...{ costWeight, rho, rounds, settle: config.settle },
        signal: method === 'flow' ? 'flow' : 'admm',
        managers: listsIn(setup),
      },
      ...verdictOn(`the recommendation (${nameOf(chosen)})`, `the best managers alone (${nameOf(alone)})`, lead),
      training: describePart(setup, training),
      heldOut: describePart(setup, heldOut),
      rows,
      trials: trials.map((trial) => ({ ...trial, protocol: nameOf(trial) })),
      ...about,
      warnings: [
        ...shortPeriodWarnings(sum(periods.map(({ days }) => days))),
        ...caveatsOn(config, {
          breached: [rows[0].breachShare, rows[2].breachShare],
          overDeaf: rows[3].recommendedEarnsMore,
        }),
        ...atEdge.map((edge) => `The best ${edge} is the furthest that was tried. A better one may lie beyond it.`),
        ...about.warnings,
      ],
    };
    const earnedOn = periods.flatMap(({ first, days }) => market.dates.slice(first + 1, first + days + 1));
    return { summary, dates: [market.dates[heldOut.period.first], ...earnedOn], runs };
  });
}
