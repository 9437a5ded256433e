import type { Interval } from './intervals';
import { TRADING_DAYS } from './numbers';

/** One row less the baseline, paired. */
export interface Lead {
  /** In annual return after costs. */
  readonly return: Interval;
  readonly returnOverVolatility: Interval;
}

export interface Verdict {
  /** Whether the interval of the lead in return is above zero, with no loss of return over volatility. */
  readonly beatsAlone: boolean;
  readonly verdict: string;
}

/** Under two years, luck in a few quarters outweighs the usual difference between protocols. */
const ENOUGH_DAYS = 2 * TRADING_DAYS;

export const shortPeriodWarnings = (days: number): string[] =>
  days < ENOUGH_DAYS
    ? [
        `The verdict rests on ${days} trading days, which is too short to tell most settings apart. Use ${ENOUGH_DAYS} or more.`,
      ]
    : [];

const signed = (x: number): string => `${x <= -0.005 ? '−' : '+'}${Math.abs(x).toFixed(2)}`;
export const showInterval = ({ value, low, high }: Interval, scale = 1): string =>
  `${signed(scale * value)} (${signed(scale * low)} to ${signed(scale * high)})`;

/** Judges by return after costs. A lower cost is no gain if the return fell by more. */
export function verdictOn(row: string, baseline: string, lead: Lead): Verdict {
  const { return: earned, returnOverVolatility: ratio } = lead;
  const beatsAlone = earned.low > 0 && ratio.value >= 0;
  const finding =
    earned.low > 0
      ? `earned more than ${baseline}${beatsAlone ? '' : ', but only by taking more risk'}`
      : earned.high < 0
        ? `earned less than ${baseline}`
        : `did not clearly earn more or less than ${baseline}`;
  return {
    beatsAlone,
    verdict:
      `After costs, ${row} ${finding}. With 95% intervals, the difference is ${showInterval(earned, 100)} points of ` +
      `return a year, and ${showInterval(ratio)} in return over volatility.`,
  };
}
