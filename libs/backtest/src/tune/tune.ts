import type { Protocol } from '../config/protocols';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import type { Period } from '../market/period';
import { mean, range } from '../numbers';
import type { World } from '../run/day';
import type { Run } from '../run/simulate';
import { describeSetup, type Setup, type SetupSummary } from '../setup';
import { FIGURES, type Figures, figuresOf } from '../statistics';
import { type RunOptions, withPool } from '../threads/pool';
import { preparationWork, prepareWorlds } from '../worlds';
import { type Interval, ratioInterval } from './intervals';
import { type Candidate, search, searchBudget, type Trial } from './search';

export interface TunedSettings extends Candidate {
  /** The rule that the settings were measured with. */
  readonly settle: Config['settle'];
}

/** One row of settings on the held-out days. Its figures are means over the seeds. */
export interface TuneRow extends TunedSettings, Figures {
  readonly name: 'recommended' | 'paper' | 'alone';
  /** Of its return over volatility. */
  readonly interval: Interval;
  /** The recommended settings' return over volatility less this row's, paired by seed and day. */
  readonly recommendedAhead?: Interval;
}

interface Part {
  readonly from: string;
  readonly to: string;
  readonly days: number;
  readonly seeds: readonly number[];
}

export interface TuneSummary extends SetupSummary {
  readonly recommended: TunedSettings;
  /** Whether the rounds beat managers alone by more than the confidence interval. */
  readonly beatsAlone: boolean;
  readonly verdict: string;
  readonly training: Part;
  readonly heldOut: Part;
  readonly rows: readonly TuneRow[];
  /** Each scored by its Sharpe ratio on the training days: return over volatility would reward staying in cash. */
  readonly trials: readonly Trial[];
}

export interface Tuning {
  readonly summary: TuneSummary;
  /** The first held-out trade date, then the date on which each day's return is earned. */
  readonly dates: readonly string[];
  /** For each row, a run for each seed. */
  readonly runs: readonly (readonly Run[])[];
}

const PAPER: TunedSettings = { costWeight: 0.15, rho: 10, rounds: 2, settle: 'last' };

/** The fewest days to train on, or to hold out. */
const MIN_PART = 10;
/** A run starts from cash, so a shorter training run would mostly measure the building of its positions. */
const MIN_TRAINING_RUN = 40;

/** Chooses settings on the first part of the period, and measures them on the rest with other seeds. */
export function runTune(setup: Setup, options: RunOptions = {}): Promise<Tuning> {
  const { config, market, specs } = setup;
  const { training, heldOut, stretches } = split(setup);
  const seedsFrom = (first: number, count: number): number[] => range(count).map((i) => first + i);
  const trainingSeeds = seedsFrom(config.seed, stretches.length);
  const heldOutSeeds = seedsFrom(config.seed + stretches.length, drawsNothing(setup) ? 1 : config.tune.seeds);

  const heldOutSolves = 1 + Math.max(...config.tune.rounds) + (1 + PAPER.rounds) + 1;
  const solves =
    searchBudget(config.tune) * stretches.length * stretches[0].days +
    heldOutSolves * heldOutSeeds.length * heldOut.days;

  return withPool(options, preparationWork(setup) + solves * specs.length, async (pool) => {
    const worldOf = await prepareWorlds(setup, pool);
    const run = (world: World, settings: TunedSettings, period: Period): Promise<Run> =>
      pool.run('simulate', { world, protocol: protocolOf(settings), period });
    const figures = ({ firm }: Run, { first, days }: Period): Figures =>
      figuresOf(firm, market.riskFreeRate.subarray(first, first + days));
    const tuned = ({ costWeight, rho, rounds }: Candidate) => ({ costWeight, rho, rounds, settle: config.settle });

    let worlds = await Promise.all(trainingSeeds.map(worldOf));
    const found = await search(config.tune, async (candidate) => {
      const runs = await Promise.all(worlds.map((world, i) => run(world, tuned(candidate), stretches[i])));
      return mean(runs.map((each, i) => figures(each, stretches[i]).sharpe));
    });

    worlds = await Promise.all(heldOutSeeds.map(worldOf));
    const settings = { recommended: tuned(found.together), paper: PAPER, alone: tuned(found.alone) };
    const names = ['recommended', 'paper', 'alone'] as const;
    const runs = await Promise.all(
      names.map((name) => Promise.all(worlds.map((world) => run(world, settings[name], heldOut)))),
    );
    const returns = runs.map((seeds) => seeds.map(({ firm }) => firm.return));
    const rows = names.map((name, r): TuneRow => ({
      name,
      ...settings[name],
      ...meanFigures(runs[r].map((each) => figures(each, heldOut))),
      interval: ratioInterval(returns[r]),
      recommendedAhead: r > 0 ? ratioInterval(returns[0], returns[r]) : undefined,
    }));

    const part = ({ first, days }: Period, seeds: number[]): Part => {
      return { from: market.dates[first], to: market.dates[first + days - 1], days, seeds };
    };
    const summary: TuneSummary = {
      recommended: settings.recommended,
      ...verdictOn(rows[2].recommendedAhead!, found.alone.costWeight),
      training: part(training, trainingSeeds),
      heldOut: part(heldOut, heldOutSeeds),
      rows,
      trials: found.trials,
      ...describeSetup(setup),
    };
    return { summary, dates: market.dates.slice(heldOut.first), runs };
  });
}

/** Each training seed runs on its own stretch of the training days, so one pass over them meets every seed. */
function split({ market, config }: Setup): { training: Period; heldOut: Period; stretches: Period[] } {
  const { seeds, trainShare } = config.tune;
  const trainingDays = Math.round(trainShare * market.days);
  if (Math.min(trainingDays, market.days - trainingDays) < MIN_PART) {
    throw new BacktestError(
      `The period from ${market.dates[0]} to ${market.dates[market.days - 1]} is too short to tune on: its ${market.days} ` +
        `trade dates must give ${MIN_PART} to choose on and ${MIN_PART} to hold out.`,
    );
  }
  const days = Math.min(trainingDays, Math.max(MIN_TRAINING_RUN, Math.ceil(trainingDays / seeds)));
  return {
    training: { first: 0, days: trainingDays },
    heldOut: { first: trainingDays, days: market.days - trainingDays },
    stretches: range(seeds).map((i) => ({ first: Math.round((i * (trainingDays - days)) / (seeds - 1 || 1)), days })),
  };
}

/** With a firm's own alphas, NAVs and risk targets, every seed gives the same run. */
const drawsNothing = ({ ownAlphas, specs }: Setup): boolean =>
  ownAlphas !== undefined && specs.every(({ nav, riskTarget }) => nav !== undefined && riskTarget !== undefined);

function protocolOf(settings: TunedSettings): Protocol {
  const { rounds, costWeight } = settings;
  const name = `${rounds > 0 ? `admm:${rounds}` : 'independent'}@${costWeight}`;
  return { ...settings, name, method: rounds > 0 ? 'admm' : 'independent' };
}

function meanFigures(all: readonly Figures[]): Figures {
  const means: Record<keyof Figures, number> = { ...all[0] };
  for (const key of FIGURES) means[key] = mean(all.map((figures) => figures[key]));
  return means;
}

export function verdictOn(ahead: Interval, aloneWeight: number): Pick<TuneSummary, 'beatsAlone' | 'verdict'> {
  const [value, low, high] = [ahead.value, ahead.low, ahead.high].map((x) => `${x < 0 ? '' : '+'}${x.toFixed(2)}`);
  const finding = ahead.low > 0 ? 'beat' : ahead.value > 0 ? 'do not clearly beat' : 'do not beat';
  const advice = ahead.low > 0 ? '' : ' These days do not show that they add to plain netting.';
  return {
    beatsAlone: ahead.low > 0,
    verdict:
      `The rounds ${finding} managers alone at their best cost weight (${aloneWeight}): ` +
      `${value} in return over volatility, with a 95% interval of ${low} to ${high}.${advice}`,
  };
}
