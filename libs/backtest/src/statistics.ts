import { mean, TRADING_DAYS } from './numbers';
import type { Entry } from './run/accounting';

/** The entries of a manager or of the firm, one number a day. */
export type Ledger = Record<keyof Entry, Float64Array>;

/** Annual figures: daily means times 252, and the daily standard deviation times √252. */
export interface Figures {
  readonly return: number;
  readonly volatility: number;
  /** What the paper calls Sharpe. */
  readonly returnOverVolatility: number;
  /** The return above the risk-free rate, over volatility. */
  readonly sharpe: number;
  /** Spread and impact, as a fraction of NAV. */
  readonly cost: number;
  readonly borrowCost: number;
  /** Bought plus sold, in multiples of NAV. */
  readonly turnover: number;
  /** The largest fall from a peak, over the whole run. */
  readonly maxDrawdown: number;
}

export const FIGURES = [
  'return',
  'volatility',
  'returnOverVolatility',
  'sharpe',
  'cost',
  'borrowCost',
  'turnover',
  'maxDrawdown',
] as const satisfies readonly (keyof Figures)[];

/** Below this a volatility is rounding: the portfolio is all cash, and has no ratio to speak of. */
const NO_VOLATILITY = 1e-9;

export const perVolatility = (annualReturn: number, volatility: number): number =>
  volatility > NO_VOLATILITY ? annualReturn / volatility : 0;

export function figuresOf(ledger: Ledger, riskFreeRate: Float64Array): Figures {
  const annual = (daily: Float64Array): number => TRADING_DAYS * mean(daily);
  const [days, average] = [ledger.return.length, mean(ledger.return)];
  const volatility = Math.sqrt((annual(ledger.return.map((r) => (r - average) ** 2)) * days) / (days - 1));

  let [peak, maxDrawdown] = [1, 0];
  for (const value of growthOf(ledger.return)) {
    peak = Math.max(peak, value);
    maxDrawdown = Math.max(maxDrawdown, 1 - value / peak);
  }
  return {
    return: annual(ledger.return),
    volatility,
    returnOverVolatility: perVolatility(annual(ledger.return), volatility),
    sharpe: perVolatility(annual(ledger.return) - annual(riskFreeRate), volatility),
    cost: annual(ledger.cost),
    borrowCost: annual(ledger.borrow),
    turnover: annual(ledger.turnover),
    maxDrawdown,
  };
}

export function meanFigures(all: readonly Figures[]): Figures {
  return Object.fromEntries(FIGURES.map((key) => [key, mean(all.map((figures) => figures[key]))])) as Record<
    keyof Figures,
    number
  >;
}

/** What 1 grows to by the end of each day. */
export function growthOf(returns: Float64Array): Float64Array {
  let value = 1;
  return returns.map((r) => (value *= 1 + r));
}

export function runningTotal(values: Float64Array): Float64Array {
  let total = 0;
  return values.map((value) => (total += value));
}
