import type { Order, OrderType, Side } from './orders';

export const BASKET_HEADER = [
  'Action',
  'Quantity',
  'Symbol',
  'SecType',
  'Exchange',
  'Currency',
  'TimeInForce',
  'OrderType',
];
const ACTIONS: Record<Side, string> = { buy: 'BUY', sell: 'SELL', sell_short: 'SSHORT' };
const ORDER_TYPES: Record<OrderType, string> = { moc: 'MOC', market: 'MKT' };

/** Interactive Brokers writes a share class after a space: BRK B. */
const brokerSymbol = (symbol: string): string => symbol.replace(/^([A-Z]+)[-./]([A-Z])$/, '$1 $2');

/** The rows of the CSV file that BasketTrader imports in Interactive Brokers' Trader Workstation. */
export const basketRows = (orders: readonly Order[], orderType: OrderType): (string | number)[][] =>
  orders.map(({ side, quantity, symbol }) => [
    ACTIONS[side],
    quantity,
    brokerSymbol(symbol),
    'STK',
    'SMART',
    'USD',
    'DAY',
    ORDER_TYPES[orderType],
  ]);
