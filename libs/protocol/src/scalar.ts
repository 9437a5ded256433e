/**
 * The one-asset problem behind both the z-update and a manager's solver, in closed form:
 *
 *     minimise  slope · x + curvature/2 · x² + spread · |x| + impact · |x|^1.5 + shortRate · max(0, −(holding + x))
 *
 * It is convex, so a caller with bounds on x clips the answer to them. With neither curvature nor impact it may be
 * unbounded, and the answer is then ±Infinity.
 */
export function minimiseScalar(
  slope: number,
  curvature: number,
  spread: number,
  impact: number,
  shortRate: number,
  holding: number,
): number {
  const ifLong = shrink(slope, curvature, spread, impact);
  if (ifLong >= -holding) return ifLong;
  const ifShort = shrink(slope - shortRate, curvature, spread, impact);
  return Math.min(ifShort, -holding);
}

/**
 * The same problem without the short term. Off the kink at 0, t = √|x| solves
 * curvature · t² + 1.5 impact · t = |slope| − spread, whose root is written so that nothing cancels.
 */
function shrink(slope: number, curvature: number, spread: number, impact: number): number {
  const excess = Math.abs(slope) - spread;
  if (excess <= 0) return 0;
  const b = 1.5 * impact;
  const t = (2 * excess) / (b + Math.sqrt(b * b + 4 * curvature * excess));
  return slope > 0 ? -t * t : t * t;
}

export const clamp = (x: number, lower: number, upper: number): number => Math.min(upper, Math.max(lower, x));
