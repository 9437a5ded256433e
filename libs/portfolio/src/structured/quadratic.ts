/** `minimiseScalar` without impact, which needs no square root. The curvature must be above zero. */
export function minimiseQuadratic(
  slope: number,
  curvature: number,
  spread: number,
  shortRate: number,
  holding: number,
): number {
  const ifLong = shrink(slope, spread) / curvature;
  if (ifLong >= -holding) return ifLong;
  const ifShort = shrink(slope - shortRate, spread) / curvature;
  return ifShort < -holding ? ifShort : -holding;
}

/** max(0, −slope − spread) − max(0, slope − spread), without a branch: max(0, t) is exactly (t + |t|) / 2. */
function shrink(slope: number, spread: number): number {
  const buying = -slope - spread, selling = slope - spread; // prettier-ignore
  return 0.5 * (buying + Math.abs(buying) - (selling + Math.abs(selling)));
}
