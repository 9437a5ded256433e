import { assertLimitsCanHold, defineFirm } from '@netround/protocol';
import { symbolMatcher } from '@netround/tables';
import { alignAlphas, type AlphaHistory, commonSpan, specsFor } from './alphas/own';
import { noiseMixing } from './alphas/synthetic';
import { type Config, hasOwnAlphas, type ManagerSpec, riskLooksForward } from './config/schema';
import { BacktestError } from './errors';
import { readAlphaFolder } from './files/alphas';
import { readFlow } from './files/flow';
import { readMarketFolder } from './files/market';
import { drawManagers, managerSpecs } from './managers';
import { alignFlow, type FlowHistory } from './market/flow';
import type { History } from './market/history';
import { buildMarket, type DataCounts, type Market } from './market/market';
import { choosePeriod } from './market/period';
import { syntheticMarket } from './market/synthetic';

/** The inputs of a run, read and checked. */
export interface Setup {
  readonly config: Config;
  readonly market: Market;
  readonly specs: readonly ManagerSpec[];
  readonly ownAlphas?: Float32Array[];
  readonly flow?: Float64Array;
  readonly data: { readonly label: string; readonly synthetic: boolean; readonly counts: DataCounts };
  /** What was assumed, changed or passed over. */
  readonly notes: readonly string[];
}

export interface SetupSummary extends Pick<Setup, 'data' | 'notes' | 'config'> {
  readonly days: number;
  readonly assets: number;
  /** The first and last trade date. */
  readonly from: string;
  readonly to: string;
  readonly usesFutureData: boolean;
  /** What a reader must know before trusting the figures. */
  readonly warnings: readonly string[];
}

/** Reads and checks every input, so that a fault is named before the long run starts. */
export async function prepare(config: Config): Promise<Setup> {
  if (config.data === undefined) {
    const { history, span } = syntheticMarket(config);
    return setupOf({ ...config, ...span }, history);
  }
  const history = await readMarketFolder(config.data, config);
  const flow = config.flow.history === undefined ? undefined : await readFlow(config.flow.history, config);
  if (config.ownAlphas.folder === undefined) return setupOf(config, history, undefined, flow);

  const { histories, notes } = await readAlphaFolder(config.ownAlphas.folder, history.symbols, config);
  return setupOf(config, { ...history, notes: [...history.notes, ...notes] }, histories, flow);
}

export function setupOf(config: Config, history: History, own?: readonly AlphaHistory[], ownFlow?: FlowHistory): Setup {
  const covered = own && !(config.from && config.to) ? commonSpan(own) : {};
  const period = choosePeriod(history, { from: config.from ?? covered.from, to: config.to ?? covered.to }, config);
  const { market, counts, notes } = buildMarket(history, period, config);
  const aligned = own?.map((alphas) => alignAlphas(alphas, market, history.dates, config.ownAlphas));
  const specs = withKnownSymbols(own ? specsFor(own, config) : managerSpecs(config), history);

  const flow = ownFlow && alignFlow(ownFlow, market);

  checkLimits(market, config);
  const skills = drawManagers(specs, market.symbols, config, config.seed).map(({ skill }) => skill);
  if (!own) noiseMixing(skills, config.syntheticAlphas.correlation);

  return {
    config,
    market,
    specs,
    ownAlphas: aligned?.map(({ alphas }) => alphas),
    flow: flow?.table,
    data: { label: history.label, synthetic: history.synthetic, counts },
    notes: [
      ...history.notes,
      ...period.notes,
      ...notes,
      ...(aligned?.flatMap((each) => each.notes) ?? []),
      ...(flow?.notes ?? []),
      ...(own || flow ? drawnNotes(specs) : []),
    ],
  };
}

/** The managers, with their symbols spelled as the market data spells them. */
function withKnownSymbols(specs: readonly ManagerSpec[], history: History): ManagerSpec[] {
  const match = symbolMatcher(history.symbols, 'the market data');
  return specs.map((spec) => ({
    ...spec,
    symbols: spec.symbols?.map((written) => {
      const found = match(written);
      if ('symbol' in found) return found.symbol;
      throw new BacktestError(`The symbols of ${spec.name}: ${found.message}`);
    }),
  }));
}

/** Refuses limits that a firm could not meet from cash, even in a market of endless volume. */
function checkLimits({ symbols, sectors }: Market, { limits }: Config): void {
  const stranger = limits?.exposures?.find(({ sector }) => !sectors?.includes(sector));
  if (stranger) {
    const known = [...new Set(sectors)].filter(Boolean).sort().join(', ') || 'not known: add a sectors file';
    throw new BacktestError(
      `limits.exposures: no stock is in the sector ${stranger.sector}. The sectors are ${known}.`,
    );
  }
  const terms = { spread: 0, dailyVolatility: 0, dollarVolume: Number.MAX_SAFE_INTEGER };
  const assets = symbols.map((symbol, j) => ({ symbol, sector: sectors?.[j], ...terms }));
  const holdings = new Float64Array(assets.length);
  assertLimitsCanHold(defineFirm({ nav: 1, assets, holdings, costWeight: 0, borrowWeight: 0, limits }));
}

const drawnNotes = (specs: readonly ManagerSpec[]): string[] =>
  (['nav', 'riskTarget'] as const).flatMap((key) => {
    const names = specs.filter((spec) => spec[key] === undefined).map(({ name }) => name);
    return names.length > 0 ? [`The config gives no ${key} for ${names.join(', ')}, so it is drawn at random.`] : [];
  });

export function describeSetup({ config, market, data, notes }: Setup): SetupSummary {
  const { days, dates, symbols } = market;
  const usesFutureData = !hasOwnAlphas(config);
  const risk = riskLooksForward(config) ? `, and its risk model sees the next ${config.risk.window} days` : '';
  const future =
    `This run uses future data, as the paper's does: its alphas are noisy copies of the next ` +
    `${config.syntheticAlphas.horizon} days' returns${risk}. Compare the rows with one another. Nobody could earn these returns.`;
  const warnings = [
    ...(data.synthetic ? ['The market is synthetic: its prices and volumes are made up from a seed.'] : []),
    ...(usesFutureData ? [future] : []),
  ];
  return {
    days,
    assets: symbols.length,
    from: dates[0],
    to: dates[days - 1],
    usesFutureData,
    warnings,
    data,
    notes,
    config,
  };
}
