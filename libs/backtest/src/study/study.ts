import { join } from 'node:path';
import { RECOMMENDED_SETTINGS } from '@netround/contract';
import { FLOW, resolveSettings } from '@netround/protocol';
import { type Config, hasOwnAlphas, numberedManagers } from '../config/schema';
import { BacktestError } from '../errors';
import { type Interval, meanInterval } from '../intervals';
import { mean, sum, TRADING_DAYS } from '../numbers';
import { describeSetup, type Setup, type SetupSummary } from '../setup';
import { type Figures, meanFigures } from '../statistics';
import { type RunOptions, withPool } from '../threads/pool';
import { describePart, type PartSummary, split } from '../tune/parts';
import { choose, listsIn, nameOf, PAPER, type RowSettings, type Runner, runnerFor } from '../tune/runner';
import { bestOf, type Trial } from '../tune/search';
import { type Lead, shortPeriodWarnings } from '../verdict';
import { prepareWorlds, type WorldMaker } from '../worlds';
import { FIRMS, type Flexing, FLEXINGS, type StudyFirm } from './firms';
import { memoryIn } from './memory';

export const STUDY_ROWS = ['aloneByReturn', 'aloneByRatio', 'deaf', 'paper', 'tuned', 'flow', 'console'] as const;
export type StudyRowName = (typeof STUDY_ROWS)[number];

/** One row of settings on the held-out days. Its figures are means over the seeds. */
export interface StudyRow extends Figures {
  readonly protocol: string;
  readonly rho: number;
  /** The share of days on which the net broke a firm limit. */
  readonly breachShare: number;
  /** In each figure, over the managers alone who did best in it. */
  readonly overAlone: Lead;
}

export interface StudyCell extends StudyFirm {
  /** The days that count in each held-out seed's run. */
  readonly daysEach: number;
  readonly rows: Record<StudyRowName, StudyRow>;
  readonly tunedOverDeaf: Lead;
  readonly flowOverTuned: Lead;
  readonly consoleOverPaper: Lead;
}

/** Annual fractions of NAV. `gain` is `saving` less `delay`. */
export interface FlexingResult extends Flexing {
  readonly finalCost: number;
  readonly saving: Interval;
  /** The return before trading cost that was lost. */
  readonly delay: Interval;
  readonly gain: Interval;
}

export interface StudySummary extends SetupSummary {
  readonly training: PartSummary;
  readonly heldOut: PartSummary;
  readonly firms: readonly StudyCell[];
  readonly flexible: readonly FlexingResult[];
}

type SeedFigures = Figures & { readonly breachShare: number };

const HELD_OUT_SEEDS = 10;
const USUAL_STIFFNESSES = [FLOW.stiffness, 23];

/** Tunes each firm of the map on the early days, and measures it on later ones. Finished runs are kept in `folder`. */
export async function runStudy(
  setup: Setup,
  folder: string,
  { threads, onProgress }: RunOptions = {},
  { firms = FIRMS, flexings = FLEXINGS } = {},
): Promise<{ summary: StudySummary }> {
  assertSetsNothing(setup.config);
  const { training, heldOut } = split(variantOf(setup, firms[0]));
  if (heldOut.stretches.length < 2) throw new BacktestError('tune.heldOutSeeds: an interval needs 2 seeds or more.');
  const remember = await memoryIn(join(folder, 'runs'), setup);
  const work = sum([...firms.map(({ managers }) => managers), flexings.length]);
  let done = 0;

  return withPool({ threads }, 1, async (pool) => {
    let worldOf: Promise<WorldMaker> | undefined;
    /** Nothing is estimated or drawn until a run is missing. */
    const runner = (variant: Setup, part: 'training' | 'heldOut'): Runner => {
      let made: Promise<Runner> | undefined;
      return async (settings) => {
        worldOf ??= prepareWorlds(setup, pool);
        made ??= worldOf.then((maker) => runnerFor(variant, pool, maker, split(variant)[part]));
        return (await made)(settings);
      };
    };
    const measurer = (variant: Setup) => {
      const run = runner(variant, 'heldOut');
      return (settings: RowSettings): Promise<SeedFigures[]> =>
        remember([keyOf(variant), settings], async () =>
          (await run(settings)).map(({ figures, breachDays, firm }) => ({
            ...figures,
            breachShare: breachDays / firm.return.length,
          })),
        );
    };

    const cells: StudyCell[] = [];
    for (const firm of firms) {
      const variant = variantOf(setup, firm);
      const { best } = await remember(keyOf(variant), () => choose(variant, runner(variant, 'training')));
      const measure = measurer(variant);
      // Luck in tuning must not weaken the baseline, so a usual smoothing takes its place where that does better.
      const usual = USUAL_STIFFNESSES.map((stiffness) => ({ ...best.smooth, stiffness }));
      const rivals = [bestOf([best.independent, best.smooth]), ...usual].map(settingsOf);
      const scores: Figures[] = [];
      for (const rival of rivals) scores.push(meanFigures(await measure(rival)));
      const bestIn = (key: keyof Figures) => rivals[scores.indexOf(scores.reduce((a, b) => (b[key] > a[key] ? b : a)))];
      const settings: Record<StudyRowName, RowSettings> = {
        aloneByReturn: bestIn('return'),
        aloneByRatio: bestIn('returnOverVolatility'),
        deaf: { ...settingsOf(best.admm), method: 'deaf' },
        paper: PAPER,
        tuned: settingsOf(best.admm),
        flow: settingsOf(best.flow),
        console: consoleSettings(variant),
      };
      const measured = await Promise.all(STUDY_ROWS.map((name) => measure(settings[name])));
      cells.push(cellOf({ ...firm, daysEach: variant.config.tune.heldOutRun! }, settings, measured));
      onProgress?.((done += firm.managers) / work);
    }

    const flexible: FlexingResult[] = [];
    for (const flexing of flexings) {
      const variant = variantOf(setup, flexing);
      const rounds = { ...consoleSettings(variant), costWeight: flexing.costWeight ?? RECOMMENDED_SETTINGS.costWeight };
      const { config } = variant;
      const flexibleSleeve = { ...variant, config: { ...config, flow: { ...config.flow, flexible: true } } };
      const measure = measurer(variant);
      const [final, flexed] = await Promise.all(
        flexing.who === 'sleeve'
          ? [measure(rounds), measurer(flexibleSleeve)(rounds)]
          : [measure({ ...rounds, method: 'independent', rounds: 0 }), measure({ ...rounds, method: 'flexible' })],
      );
      flexible.push({
        ...flexing,
        finalCost: mean(final.map(({ cost }) => cost)),
        saving: difference(final, flexed, ({ cost }) => cost),
        delay: difference(final, flexed, (figures) => figures.return + figures.cost),
        gain: difference(flexed, final, (figures) => figures.return),
      });
      onProgress?.(++done / work);
    }

    const about = describeSetup(setup);
    const parts = { training: describePart(setup, training), heldOut: describePart(setup, heldOut) };
    const warnings = [...shortPeriodWarnings(parts.heldOut.daysEach * parts.heldOut.seeds.length), ...about.warnings];
    return { summary: { ...parts, firms: cells, flexible, ...about, warnings } };
  });
}

function assertSetsNothing(config: Config): void {
  const given = {
    managers: config.managers,
    limits: config.limits,
    'flow.turnover': config.flow.turnover,
    'flow.history': config.flow.history,
    'flow.flexible': config.flow.flexible,
    'market.permanent': config.market.permanent,
    '--alphas': hasOwnAlphas(config),
  };
  const name = Object.entries(given).find(([, value]) => value)?.[0];
  if (name) throw new BacktestError(`The study makes its own firms, so remove ${name}. To measure yours, use tune.`);
}

/** Each seed runs for a year of its own. To save time, the larger firms and those with limits run for half-years. */
function variantOf(setup: Setup, { managers, flow, permanent = 0, limits, size = 1 }: StudyFirm): Setup {
  const { config, market } = setup;
  const { heldOutSeeds = HELD_OUT_SEEDS, trainShare } = config.tune;
  const room = Math.floor((market.days - Math.round(trainShare * market.days)) / heldOutSeeds);
  const usual = managers > 4 || limits || size > 1 ? TRADING_DAYS / 2 : TRADING_DAYS;
  const { trainingRun = usual, heldOutRun = Math.max(10, Math.min(usual, room)) } = config.tune;
  const specs = numberedManagers(managers);
  return {
    ...setup,
    specs,
    config: {
      ...config,
      ...{ managers: specs, limits, flow: { ...config.flow, turnover: flow }, market: { ...config.market, permanent } },
      draw: { ...config.draw, nav: [size * config.draw.nav[0], size * config.draw.nav[1]] },
      tune: { ...config.tune, heldOutSeeds, heldOutRun, trainingRun },
    },
  };
}

/** The data is known by its content, wherever it lies. */
const keyOf = ({ config }: Setup): unknown => ({ ...config, data: undefined, baseline: undefined });

const settingsOf = ({ score: _, ...candidate }: Trial): RowSettings => candidate;

function consoleSettings(variant: Setup): RowSettings {
  const { costWeight, defaults } = RECOMMENDED_SETTINGS;
  const { rhoPerManager, ...given } = defaults;
  const { signal, rho, rounds, phi, settle } = resolveSettings({
    ...given,
    rho: rhoPerManager && rhoPerManager * listsIn(variant),
  });
  return { method: signal ?? 'admm', costWeight, rho, rounds, stiffness: FLOW.stiffness, phi, settle };
}

const difference = (a: SeedFigures[], b: SeedFigures[], pick: (figures: Figures) => number): Interval =>
  meanInterval(a.map((figures, seed) => pick(figures) - pick(b[seed])));

function cellOf(
  firm: StudyFirm & { daysEach: number },
  settings: Record<StudyRowName, RowSettings>,
  measured: SeedFigures[][],
): StudyCell {
  const of = (name: StudyRowName): SeedFigures[] => measured[STUDY_ROWS.indexOf(name)];
  const lead = (a: StudyRowName, b: StudyRowName): Lead => ({
    return: difference(of(a), of(b), (figures) => figures.return),
    returnOverVolatility: difference(of(a), of(b), (figures) => figures.returnOverVolatility),
  });
  const rowOf = (name: StudyRowName): StudyRow => ({
    protocol: nameOf(settings[name]),
    rho: settings[name].rho,
    ...meanFigures(of(name)),
    breachShare: mean(of(name).map(({ breachShare }) => breachShare)),
    overAlone: { ...lead(name, 'aloneByRatio'), return: lead(name, 'aloneByReturn').return },
  });
  return {
    ...firm,
    rows: Object.fromEntries(STUDY_ROWS.map((name) => [name, rowOf(name)])) as StudyCell['rows'],
    tunedOverDeaf: lead('tuned', 'deaf'),
    flowOverTuned: lead('flow', 'tuned'),
    consoleOverPaper: lead('console', 'paper'),
  };
}
