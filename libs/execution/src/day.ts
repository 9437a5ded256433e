import { type Breach, limitUse, SLACK } from '@netround/protocol';
import type { WorkedOrder } from './executed';
import { weightsOf } from './lots';
import { signOf } from './orders';
import type { Earlier, TradingContext } from './statement';

/** `asset` is the order's place among today's `count` assets, if it has one. */
export function earlierOf(
  count: number,
  orders: readonly (WorkedOrder & { asset?: number; price: number })[],
): Earlier {
  const [net, gross, cover] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  let dollars = 0;
  for (const { asset: j, side, quantity, filled, price } of orders) {
    dollars += quantity * price;
    if (j === undefined) continue;
    net[j] += signOf(side) * quantity;
    gross[j] += quantity;
    cover[j] += side === 'buy' ? filled : -quantity;
  }
  return { net, gross, cover, dollars };
}

/**
 * The limits that a net in shares breaks. Participation and turnover count the day's earlier orders too, wherever this
 * net adds to them. Leverage and exposure count those through the context's positions.
 */
export function dayBreaches({ firm, assets, earlier }: TradingContext, net: Float64Array): Breach[] {
  const indexOf = new Map(earlier && assets.map(({ symbol }, j) => [symbol, j]));
  const before = ({ limit, symbol, value }: Breach): number => {
    if (!earlier || value === 0) return 0;
    if (limit === 'turnover') return earlier.dollars / firm.nav;
    if (limit !== 'participation') return 0;
    const j = indexOf.get(symbol!)!;
    return (earlier.gross[j] * assets[j].price) / firm.assets[j].dollarVolume;
  };
  return limitUse(firm, weightsOf(assets, net, firm.nav))
    .map((use) => ({ ...use, value: use.value + before(use), excess: use.excess + before(use) }))
    .filter(({ excess }) => excess > SLACK);
}
