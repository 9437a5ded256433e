/**
 * Largest remainder, in exact integers. Part i is `numerators[i] / denominator` rounded down or up, so that the parts
 * sum to `total`, which must be their exact sum rounded. Among equal remainders the lowest `ticketOf(i)` rounds up.
 */
export function apportion(
  numerators: readonly bigint[],
  denominator: bigint,
  total: bigint,
  ticketOf: (i: number) => number,
): bigint[] {
  const remainders = numerators.map((numerator) => ((numerator % denominator) + denominator) % denominator);
  const parts = numerators.map((numerator, i) => (numerator - remainders[i]) / denominator);
  const left = Number(parts.reduce((rest, part) => rest - part, total));
  if (left === 0) return parts;

  const claims = [...parts.keys()]
    .filter((i) => remainders[i] > 0n)
    .sort((a, b) => Number(remainders[b] - remainders[a]) || ticketOf(a) - ticketOf(b));
  for (const i of claims.slice(0, left)) parts[i]++;
  return parts;
}

/** A total of either sign, in proportion to `weights`. */
export function proRata(total: bigint, weights: readonly bigint[], ticketOf: (i: number) => number): bigint[] {
  if (total === 0n) return weights.map(() => 0n);
  const numerators = weights.map((weight) => weight * total);
  return apportion(
    numerators,
    weights.reduce((sum, weight) => sum + weight),
    total,
    ticketOf,
  );
}
