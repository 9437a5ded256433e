import type { ImpactInterval } from '@netround/contract';
import type { MarketTrade } from './market-trade';
import { studentMultiple } from './student';

export const MIN_DAYS = 10;
export const MIN_EFFECTIVE_DAYS = 5;
/** A fill this many daily volatilities from its reference price is a split or a slip, and not impact. */
export const MAX_MOVE = 10;
/** An order that got no fill may have met a price this many times the fills' scatter against it. */
const MISSED_MOVE = 2;
const CONFIDENCE = 0.95;

interface DaySums {
  zx: number;
  zy: number;
  /** Σ z over the orders with no fill. */
  missed: number;
  unfilled: number;
}

/**
 * The trades from which the impact coefficient b is fitted, kept as a few sums for each day. In daily volatilities,
 *
 *     y = b · x + noise        y = (realised / traded − spread/2) / volatility        x = own · √(traded / volume)
 *
 * An order tends to fill less when its price runs away, which ties x to the noise. So the size that was ordered,
 * z = own · √(ordered / volume), is the instrument: b = Σ z y / Σ z x. With full fills that is least squares.
 */
export class ImpactSample {
  private readonly byDay = new Map<string, DaySums>();
  private readonly squares = { xx: 0, xy: 0, yy: 0 };
  orders = 0;
  /** Left out: those too far from their reference price, and those whose model cost does not show the coefficient. */
  farOff = 0;
  uninformative = 0;

  add(tradeDate: string, trade: MarketTrade): void {
    const { ownImpact, dailyVolatility, dollarVolume, spread, ordered, traded, realised } = trade;
    if (!ownImpact || dailyVolatility === 0 || dollarVolume === 0) return void this.uninformative++;
    const day = this.byDay.get(tradeDate) ?? { zx: 0, zy: 0, missed: 0, unfilled: 0 };
    this.byDay.set(tradeDate, day);

    const z = ownImpact * Math.sqrt(ordered / dollarVolume);
    if (traded === 0) {
      day.missed += z;
      day.unfilled++;
      return;
    }
    const x = ownImpact * Math.sqrt(traded / dollarVolume);
    const y = (realised / traded - spread / 2) / dailyVolatility;
    if (Math.abs(y) > MAX_MOVE) return void this.farOff++;
    day.zx += z * x;
    day.zy += z * y;
    this.squares.xx += x * x;
    this.squares.xy += x * y;
    this.squares.yy += y * y;
    this.orders++;
  }

  /** A date with no fill at all was not reported, or not traded. It says nothing. */
  private get filledDays(): DaySums[] {
    return [...this.byDay.values()].filter(({ zx }) => zx > 0);
  }

  get days(): number {
    return this.filledDays.length;
  }

  /** The orders with no fill, on the dates that have some. */
  get unfilled(): number {
    return total(this.filledDays, ({ unfilled }) => unfilled);
  }

  /** (Σ w)² / Σ w² over the days' weights: one day of large orders among quiet ones is worth little more than one. */
  get effectiveDays(): number {
    const days = this.filledDays;
    const weight = total(days, ({ zx }) => zx);
    return days.length > 0 ? 1 / total(days, ({ zx }) => (zx / weight) ** 2) : 0;
  }

  /**
   * A day's orders share the market's move, so the standard error is the jackknife's, leaving out a day at a time, and
   * Student's t counts only the effective days. Orders with no fill hide the worst prices, so they raise the upper end.
   */
  interval(): ImpactInterval | null {
    const days = this.filledDays;
    // Equal weights must not lose a day to rounding.
    const effective = Math.floor(this.effectiveDays + 1e-9);
    if (days.length < MIN_DAYS || effective < MIN_EFFECTIVE_DAYS) return null;

    const [zx, zy] = [total(days, (day) => day.zx), total(days, (day) => day.zy)];
    const estimate = zy / zx;
    const moved = total(days, (day) => ((zy - day.zy) / (zx - day.zx) - estimate) ** 2);
    const margin = studentMultiple(CONFIDENCE, effective - 1) * Math.sqrt((moved * (days.length - 1)) / days.length);

    const { xx, xy, yy } = this.squares;
    const scatter = Math.sqrt(Math.max(0, yy - 2 * estimate * xy + estimate ** 2 * xx) / this.orders);
    const hidden = (MISSED_MOVE * scatter * total(days, ({ missed }) => missed)) / zx;
    return { estimate, low: estimate - margin, high: estimate + margin + hidden };
  }
}

const total = (days: readonly DaySums[], of: (day: DaySums) => number): number =>
  days.reduce((sum, day) => sum + of(day), 0);
