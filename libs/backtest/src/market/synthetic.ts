import type { Config } from '../config/schema';
import { range, TRADING_DAYS } from '../numbers';
import { randomStream } from '../random';
import type { History } from './history';
import { reachOf, type Span } from './period';

const SECTORS = [
  'Energy',
  'Materials',
  'Industrials',
  'Consumer',
  'Health Care',
  'Financials',
  'Technology',
  'Utilities',
];
const DEFAULT_START = '2015-01-02';
const RATE = 0.02;

/** Daily figures of the order of large US stocks. */
const DAILY = { drift: 0.08 / TRADING_DAYS, market: 0.009, sector: 0.006, specific: [0.008, 0.02] } as const;
/** The logarithm of the market's volatility is an AR(1) process: calm and wild months alternate. */
const REGIME = { persistence: 0.98, deviation: 0.3 };

/**
 * A made-up market on weekdays: return = drift + regime · (β · market + sector + specific), with log-normal volumes.
 * It covers the period asked for, which `span` gives, and the windows on either side.
 */
export function syntheticMarket(config: Config): { history: History; span: Span } {
  const { assets, days, seed } = config.syntheticMarket;
  const { before, after } = reachOf(config);
  const start = config.from ?? (config.to ? weekdaysFrom(config.to, -1, days).at(-1)! : DEFAULT_START);
  const period = config.to ? weekdaysFrom(start, 1, Infinity, config.to) : weekdaysFrom(start, 1, days);
  const dates = weekdaysFrom(
    weekdaysFrom(period[0] ?? start, -1, before + 1).at(-1)!,
    1,
    before + period.length + after,
  );

  const common = randomStream(seed, 'market');
  let level = 0;
  const shocks = dates.map(() => {
    level = REGIME.persistence * level + REGIME.deviation * Math.sqrt(1 - REGIME.persistence ** 2) * common.normal();
    return { regime: Math.exp(level), market: common.normal(), sectors: SECTORS.map(() => common.normal()) };
  });

  const stocks = range(assets).map((j) => {
    const random = randomStream(seed, `stock ${j}`);
    const [beta, specific] = [random.uniform(0.6, 1.4), random.uniform(...DAILY.specific)];
    const usualVolume = 10 ** random.uniform(7.3, 8.8);
    let price = random.uniform(20, 200);
    const close = Float64Array.from(shocks, ({ regime, market, sectors }) => {
      const move =
        beta * DAILY.market * market + DAILY.sector * sectors[j % SECTORS.length] + specific * random.normal();
      return (price *= 1 + DAILY.drift + regime * move);
    });
    const dollarVolume = Float64Array.from(
      shocks,
      ({ regime }) => usualVolume * regime * Math.exp(0.3 * random.normal()),
    );
    return { close, dollarVolume };
  });

  const history: History = {
    label: `Synthetic market, seed ${seed}`,
    synthetic: true,
    dates,
    symbols: range(assets).map((j) => `SYN${String(j + 1).padStart(3, '0')}`),
    close: stocks.map(({ close }) => close),
    dollarVolume: stocks.map(({ dollarVolume }) => dollarVolume),
    rates: new Float64Array(dates.length).fill(RATE),
    sectors: range(assets).map((j) => SECTORS[j % SECTORS.length]),
    locate: () => 'the synthetic market',
    notes: [],
  };
  return { history, span: { from: start, to: config.to ?? period.at(-1) } };
}

/** Up to `count` weekdays from `start`, forward or backward, and none after `end`. */
function weekdaysFrom(start: string, step: 1 | -1, count: number, end = '9999-12-30'): string[] {
  const dates: string[] = [];
  for (
    const day = new Date(start);
    dates.length < count && day <= new Date(end);
    day.setUTCDate(day.getUTCDate() + step)
  ) {
    if (day.getUTCDay() % 6 !== 0) dates.push(day.toISOString().slice(0, 10));
  }
  return dates;
}
