import { createHash } from 'node:crypto';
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
 * A set of orders' name at a broker. An order's id adds a number to it, stays within the 20 characters that many FIX
 * venues allow, and is text to a spreadsheet.
 *
 * It is a hash of the rebalance and of the orders themselves. So a rebalance that is released again after a restore
 * gives the same ids to the same orders, which a broker refuses as duplicates, and new ids to any others.
 */
export function listIdFor(rebalanceId: string, orders: readonly Omit<Order, 'id'>[]): string {
  const terms = JSON.stringify([rebalanceId, orders.map(({ symbol, side, quantity }) => [symbol, side, quantity])]);
  return listIdOf(createHash('sha256').update(terms).digest('hex'));
}

/** The name that the end of an id or a hash gives. A release that stores no name has that of its rebalance's id. */
export const listIdOf = (id: string): string => `NR${id.slice(-10).toUpperCase()}`;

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
