import type { Order, OrderType, Side } from './orders';
import { listingOf } from './symbols';

export const BASKET_HEADER = [
  'Action',
  'Quantity',
  'Symbol',
  'SecType',
  'Exchange',
  'Currency',
  'TimeInForce',
  'OrderType',
  'Account',
  'OrderRef',
];

export interface BasketTerms {
  readonly orderType: OrderType;
  readonly account?: string;
  /** SSHORT is for orders that clear at another broker. In any other account Interactive Brokers marks the sale itself. */
  readonly shortAction?: 'SELL' | 'SSHORT';
}

const ORDER_TYPES: Record<OrderType, string> = { moc: 'MOC', market: 'MKT' };

/** Interactive Brokers names no venue, and writes a class or a preferred after a space: AAPL, BRK B, BAC PRL. */
function brokerSymbol(symbol: string): string {
  const listing = listingOf(symbol);
  return /^[A-Z]+(\^[A-Z]?|\.[A-Z]|\.WS)?$/.test(listing) ? listing.replace('^', ' PR').replace('.', ' ') : symbol;
}

/** The rows of the CSV file that BasketTrader imports in Interactive Brokers' Trader Workstation. */
export function basketRows(orders: readonly Order[], terms: BasketTerms): (string | number)[][] {
  const { orderType, account = '', shortAction = 'SELL' } = terms;
  const actions: Record<Side, string> = { buy: 'BUY', sell: 'SELL', sell_short: shortAction };
  return orders.map(({ id, side, quantity, symbol }) => [
    ...[actions[side], quantity, brokerSymbol(symbol)],
    ...['STK', 'SMART', 'USD', 'DAY', ORDER_TYPES[orderType], account, id],
  ]);
}
