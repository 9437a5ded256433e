import { createHmac } from 'node:crypto';

// A sum is exact to 2e-16, and the NAVs are known. So a net of lists in round numbers has one solution in small
// integers, which is the lists. Each number is therefore moved a little before it goes in. What trades is not moved.

/** The most that a line is moved, as a fraction of its manager's NAV: a hundredth of a basis point. */
export const BLUR = 1e-6;
/** Nor is a line moved by more than this share of itself, so what is not traded stays out of the net. */
const OF_LINE = 0.01;
/** The bound is a known function of the list, and would tell the right guess from the rest. It is only ever raised. */
const OF_BOUND = 1e-4;

export interface Blur {
  /** What is added to each line. */
  readonly lines: number[];
  readonly bound: number;
}

/**
 * The same line gets the same blur in every round and rebalance, so that repeats cannot be averaged. A changed line
 * gets a new one, so that the blur does not cancel between two rounds.
 */
export function blurOf(
  key: Uint8Array,
  nav: number,
  { symbols, weights, bound }: { symbols: readonly string[]; weights: readonly number[]; bound: number },
): Blur {
  /** Uniform on [0, 1), and unknown without the key. */
  const draw = (value: number, name: string): number =>
    createHmac('sha256', key).update(Float64Array.of(nav, value)).update(name).digest().readUIntLE(0, 6) / 2 ** 48;

  const lines = weights.map((weight, i) => {
    // Lines that differ only in a solver's last digits are the same line.
    const steps = Math.floor(weight / BLUR + 0.5);
    return steps === 0 ? 0 : (2 * draw(steps, symbols[i]) - 1) * BLUR * Math.min(1, OF_LINE * Math.abs(steps));
  });
  return { lines, bound: draw(bound, '') * OF_BOUND * Math.abs(bound) };
}

/** Whether a list in weights is all whole basis points. One or two such lines can be chance, or an optimiser's limits. */
export function isInRoundNumbers(weights: readonly number[]): boolean {
  const points = weights.filter(Boolean).map((weight) => 1e4 * weight);
  return points.length >= 3 && points.every((n) => Math.abs(n) > 0.5 && Math.abs(n - Math.round(n)) < 1e-6);
}
