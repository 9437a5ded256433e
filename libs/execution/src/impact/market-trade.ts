import type { Asset } from '@netround/contract';
import type { WorkedOrder } from '../executed';
import { Money } from '../money';
import { signOf } from '../orders';
import { groupBy } from '../statement';

/** What one release sent to market in one asset. Amounts are dollars, with shares at the reference price. */
export interface MarketTrade {
  readonly symbol: string;
  readonly spread: number;
  readonly dailyVolatility: number;
  readonly dollarVolume: number;
  /** What the rebalance priced it with: its own multiplier times the firm's coefficient of the time. */
  readonly impact: number;
  /** Its own multiplier. Null where that cannot be recovered. */
  readonly ownImpact: number | null;
  readonly ordered: number;
  readonly traded: number;
  /** What the fills cost against the reference price. Negative when they did better. */
  readonly realised: number;
}

type PricedAsset = Pick<Asset, 'symbol' | 'price' | 'spread' | 'dailyVolatility' | 'dollarVolume' | 'impact'>;

/** A sale and a short sale of one asset move its price together, so they are one trade. */
export function marketTrades(
  assets: readonly PricedAsset[],
  orders: readonly WorkedOrder[],
  ownImpactOf: (impact: number) => number | null,
): MarketTrade[] {
  const ordersIn = groupBy(orders, ({ symbol }) => symbol);
  return assets.flatMap(({ symbol, price, spread, dailyVolatility, dollarVolume, impact }) => {
    const parts = ordersIn.get(symbol);
    if (!parts) return [];
    let [quantity, filled, notional] = [0, 0, new Money(0)];
    for (const part of parts) {
      quantity += part.quantity;
      filled += part.filled;
      notional = notional.plus(part.notional);
    }
    // Whole cents for each asset, as in the firm's realised cost.
    const paid = notional.toDecimalPlaces(2).minus(new Money(price).times(filled));
    return {
      symbol,
      spread,
      dailyVolatility,
      dollarVolume,
      impact,
      ownImpact: ownImpactOf(impact),
      ordered: quantity * price,
      traded: filled * price,
      realised: signOf(parts[0].side) * paid.toNumber(),
    };
  });
}

/** traded · (spread/2 + impact · volatility · √(traded / volume)), in dollars. */
export const modelCostOf = ({ traded, spread, impact, dailyVolatility, dollarVolume }: MarketTrade): number =>
  traded > 0 ? traded * (spread / 2 + impact * dailyVolatility * Math.sqrt(traded / dollarVolume)) : 0;
