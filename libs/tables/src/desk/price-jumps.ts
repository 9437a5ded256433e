/**
 * A price in cents is a hundred times one in dollars. The threshold is half of that, so that the day's own move
 * does not hide the slip.
 */
const SUSPECT_RATIO = 50;

/** A move of fewer daily volatilities is the market's own. */
const MANY_VOLATILITIES = 5;

/** Shares after and before. From 3-for-1 up, any whole number is a common ratio. */
const SMALL_SPLITS = [
  [3, 2],
  [2, 1],
  [5, 2],
];

type Priced = { readonly symbol: string; readonly price: number; readonly dailyVolatility?: number };

/** What is odd about a price beside the one before it, if anything. */
export function priceJump({ symbol, price, dailyVolatility = 0 }: Priced, before?: number): string | undefined {
  if (!before) return undefined;
  const ratio = Math.max(price / before, before / price);
  if (ratio >= SUSPECT_RATIO) {
    const change = price > before ? `${Math.round(ratio)} times` : `1/${Math.round(ratio)} of`;
    return `${symbol} is priced at ${price}, about ${change} its previous price of ${before}. Check for cents in place of dollars, or a split`;
  }
  const split = splitNear(ratio, dailyVolatility);
  if (!split) return undefined;
  const name = (price < before ? split : split.toReversed()).join('-for-');
  return `${symbol} is priced at ${price}, after ${before}, which looks like a ${name} split. Check that positions and lists count the new shares`;
}

/** The split that explains a move, but for the day's own: three volatilities, and between 4% and 10%. */
function splitNear(ratio: number, volatility: number): number[] | undefined {
  if (Math.log(ratio) < MANY_VOLATILITIES * volatility) return undefined;
  if (ratio > 2.7) return [Math.round(ratio), 1];
  const slack = Math.min(Math.max(3 * volatility, 0.04), 0.1);
  return SMALL_SPLITS.find(([after, before]) => Math.abs(Math.log((ratio * before) / after)) <= slack);
}

/** A warning for each price that, beside the previous day's, looks like a split or like cents in place of dollars. */
export function priceJumpWarnings(assets: readonly Priced[], previousPrices: ReadonlyMap<string, number>): string[] {
  return assets.flatMap((asset) => priceJump(asset, previousPrices.get(asset.symbol)) ?? []);
}
