import type { Instrument } from './lots';

export const SIDES = ['buy', 'sell', 'sell_short'] as const;
export type Side = (typeof SIDES)[number];

export interface Order {
  readonly id: string;
  readonly symbol: string;
  readonly side: Side;
  /** In shares, above zero. */
  readonly quantity: number;
}

/** Market on close, or at the market as soon as it arrives. */
export type OrderType = 'moc' | 'market';

export const signOf = (side: Side): 1 | -1 => (side === 'buy' ? 1 : -1);

/**
 * A rebalance's name at a broker: the random end of its id. An order's id adds a number to it, stays within the
 * 20 characters that many FIX venues allow, and is text to a spreadsheet.
 */
export const listIdOf = (rebalanceId: string): string => `NR${rebalanceId.slice(-10).toUpperCase()}`;

export const isOrderId = (text: string): boolean => /^NR[0-9A-F]{10}-\d+$/.test(text);

/** The orders for a net in whole shares, in the order of the assets. They need no manager's list. */
export function ordersFor(listId: string, assets: readonly Instrument[], net: Float64Array): Order[] {
  return assets
    .flatMap((asset, j) => mark(net[j], asset.position).map((part) => ({ symbol: asset.symbol, ...part })))
    .map((order, i) => ({ id: `${listId}-${i + 1}`, ...order }));
}

/** As Regulation SHO has it, a sale is long only as far as the firm's net position covers it. */
function mark(trade: number, position: number): Pick<Order, 'side' | 'quantity'>[] {
  const sold = Math.max(0, -trade);
  const long = Math.min(sold, Math.max(0, Math.floor(position)));
  const quantities = { buy: Math.max(0, trade), sell: long, sell_short: sold - long };
  return SIDES.map((side) => ({ side, quantity: quantities[side] })).filter(({ quantity }) => quantity > 0);
}
