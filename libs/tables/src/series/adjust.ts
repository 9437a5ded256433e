/** The days on which a column of splits names one. Sources write 0, 1 or nothing for the others. */
export const splitDays = (splits: Float64Array): number[] =>
  [...splits.keys()].filter((t) => splits[t] > 0 && splits[t] !== 1);

/**
 * Whether prices still show their splits: yfinance names splits beside prices that are already adjusted. It is so if
 * the log moves on those days are nearer, in least squares, to −log(ratio) than to 0.
 */
export function showsSplits(prices: Float64Array, splits: Float64Array): boolean {
  let [evidence, last, ratio] = [0, NaN, 1];
  prices.forEach((price, t) => {
    if (splits[t] > 0) ratio *= splits[t];
    if (!(price > 0)) return;
    if (last > 0) evidence += Math.log(ratio) * (Math.log(price / last) + Math.log(ratio) / 2);
    [last, ratio] = [price, 1];
  });
  return evidence < 0;
}

/** Each price over the ratios of the splits that came after it. */
export function withoutSplits(prices: Float64Array, splits: Float64Array): Float64Array {
  const adjusted = new Float64Array(prices.length);
  for (let t = prices.length - 1, factor = 1; t >= 0; t--) {
    adjusted[t] = prices[t] / factor;
    if (splits[t] > 0) factor *= splits[t];
  }
  return adjusted;
}

/** Prices that move by the given returns, and by their own where there is none. A total loss leaves a millionth. */
export function compounded(prices: Float64Array, returns: Float64Array): Float64Array {
  let [level, last] = [NaN, NaN];
  return prices.map((price, t) => {
    if (!(price > 0)) return NaN;
    const growth = returns[t] >= -1 ? Math.max(1 + returns[t], 1e-6) : price / last;
    [level, last] = [last > 0 ? level * growth : price, price];
    return level;
  });
}
