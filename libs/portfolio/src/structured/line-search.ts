/** A concave function along a step. `moveTo` leaves its value and slope at that length in the two fields. */
export interface Line {
  readonly value: number;
  readonly slope: number;
  moveTo(length: number): void;
}

/** A length is good once the slope has fallen to this share of the first. */
const FLAT = 0.5;
/** The whole step is also good if it gains this share of what the first slope promised. A Newton step gains half. */
const GAIN = 0.25;
const MAX_TRIALS = 30;

/** Moves to a length in (0, 1] near the highest point, and returns it. `noise` is the rounding error of a value. */
export function searchLine(line: Line, noise: number): number {
  const { value: start, slope: rise } = line;
  let low = 0, atLow = start, lowSlope = rise; // prettier-ignore
  let high = 1, atHigh = NaN, highSlope = NaN; // prettier-ignore
  let length = 1;
  for (let trial = 1; ; trial++) {
    line.moveTo(length);
    const { value, slope } = line;
    const isHigher = value >= start - noise;
    const isFlat = Math.abs(slope) <= FLAT * rise;
    const isWholeStepGood = length === 1 && (slope > 0 || value - start > GAIN * rise);
    if ((isHigher && (isFlat || isWholeStepGood)) || trial === MAX_TRIALS) return length;

    if (isHigher && slope > 0) [low, atLow, lowSlope] = [length, value, slope];
    else [high, atHigh, highSlope] = [length, value, slope];
    const width = high - low;
    const mean = width * (lowSlope - highSlope) > 10 * noise ? (atHigh - atLow) / width : (lowSlope + highSlope) / 2;
    length = low + width * peak(lowSlope, mean, highSlope);
  }
}

/**
 * Where on [0, 1] the slope is zero, given its two ends and its mean. It is taken to be level for a while and to fall
 * evenly over the rest, which is exact both for a parabola and for a line that runs into one.
 */
function peak(first: number, mean: number, last: number): number {
  const level = (mean - last) / (first - last);
  const zero = first / (first - last);
  const at = level > 0.5 ? 2 * level - 1 + 2 * (1 - level) * zero : 2 * level * zero;
  return at > 0 && at < 1 ? Math.min(0.999, Math.max(0.001, at)) : 0.5;
}
