/**
 * A price in cents is a hundred times one in dollars. The threshold is half of that, so that the day's own move
 * does not hide the slip.
 */
const SUSPECT_RATIO = 50;

type Priced = { readonly symbol: string; readonly price: number };

/** What is odd about a price beside the one before it, if anything. */
export function priceJump({ symbol, price }: Priced, before: number | undefined): string | undefined {
  if (!before || Math.max(price / before, before / price) < SUSPECT_RATIO) return undefined;
  const change = price > before ? `${Math.round(price / before)} times` : `1/${Math.round(before / price)} of`;
  return `${symbol} is priced at ${price}, about ${change} its previous price of ${before}. Check for cents in place of dollars, or a split`;
}

/** A warning for each price that is about a hundred times the previous day's, or a hundredth of it. */
export function priceJumpWarnings(assets: readonly Priced[], previousPrices: ReadonlyMap<string, number>): string[] {
  return assets.flatMap((asset) => priceJump(asset, previousPrices.get(asset.symbol)) ?? []);
}
