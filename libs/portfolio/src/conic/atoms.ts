import type { ConicProgram } from './program';

/** A usual size of trade. The cones of the 3/2 power are well conditioned near it. */
const UNIT = 0.01;

/** A variable at least |offset + x|, charged `rate`. */
export function absolute(program: ConicProgram, x: number, offset: number, rate: number): number {
  const size = program.variable(rate);
  program.nonNegative([-offset, [size, 1], [x, -1]]);
  program.nonNegative([offset, [size, 1], [x, 1]]);
  return size;
}

/** A variable at least max(0, −(holding + x)), charged `rate`. */
export function shortPart(program: ConicProgram, x: number, holding: number, rate: number): number {
  const short = program.variable(rate);
  program.nonNegative([0, [short, 1]]);
  program.nonNegative([holding, [short, 1], [x, 1]]);
  return short;
}

/** Charges rate · size^1.5 with two rotated cones, root² ≤ size · UNIT and size² ≤ power · root. */
export function chargeImpact(program: ConicProgram, size: number, rate: number): void {
  if (rate === 0) return;
  const root = program.variable();
  const power = program.variable(rate * Math.sqrt(UNIT));
  // prettier-ignore
  program.normAtMost([[0, [root, 2]], [-UNIT, [size, 1]]], [UNIT, [size, 1]]);
  // prettier-ignore
  program.normAtMost([[0, [size, 2]], [0, [power, 1], [root, -1]]], [0, [power, 1], [root, 1]]);
}

/** lower ≤ x ≤ upper. An infinite bound adds nothing. */
export function between(program: ConicProgram, x: number, lower: number, upper: number): void {
  if (lower === upper) return program.zero([-lower, [x, 1]]);
  if (lower > -Infinity) program.nonNegative([-lower, [x, 1]]);
  if (upper < Infinity) program.nonNegative([upper, [x, -1]]);
}
