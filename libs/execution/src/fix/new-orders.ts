import type { Order, OrderType } from '../orders';
import { SIDE_CODES, Tag } from './tags';
import { dateOf, type Envelope, type Field, timestampOf, writeMessages } from './write';

export interface OrderTerms extends Envelope {
  readonly tradeDate: string;
  readonly orderType: OrderType;
  readonly account?: string;
  /** By order id: the broker that has located the shares of a short sale. */
  readonly locates?: ReadonlyMap<string, string>;
}

const TIME_IN_FORCE: Record<OrderType, string> = { moc: '7', market: '0' };
const [AUTOMATED, MARKET, NO_BIDDING] = ['1', '1', '3'];
const [MARKET_PARTICIPANT_ID, LENDING_FIRM] = ['C', '8'];

/** A NewOrderSingle (D) for each order. */
export function newOrderSingles(orders: readonly Order[], terms: OrderTerms): string {
  const bodies = orders.map((order): Field[] => [
    [Tag.ClOrdID, order.id],
    ...fieldsOf(order, terms),
    // US brokers look for this tag. It is not the standard's, so in a list it would end the repeating group.
    [Tag.LocateBroker, terms.locates?.get(order.id)],
  ]);
  return writeMessages('D', bodies, terms);
}

/** One NewOrderList (E) of all the orders. FIX has no empty list, so no orders make no message. */
export function newOrderList(listId: string, orders: readonly Order[], terms: OrderTerms): string {
  const body: Field[] = [
    [Tag.ListID, listId],
    [Tag.BidType, NO_BIDDING],
    [Tag.TotNoOrders, orders.length],
    [Tag.NoOrders, orders.length],
    ...orders.flatMap((order, i): Field[] => [
      [Tag.ClOrdID, order.id],
      [Tag.ListSeqNo, i + 1],
      ...fieldsOf(order, terms),
    ]),
  ];
  return writeMessages('E', orders.length > 0 ? [body] : [], terms);
}

/** In the dictionary's order, which a repeating group must keep. */
const fieldsOf = (
  { id, symbol, side, quantity }: Order,
  { tradeDate, account, time, orderType, locates }: OrderTerms,
): Field[] => [
  ...lenderOf(locates?.get(id)),
  [Tag.TradeDate, dateOf(tradeDate)],
  [Tag.Account, account],
  [Tag.HandlInst, AUTOMATED],
  [Tag.Symbol, symbol],
  [Tag.Side, SIDE_CODES[side]],
  [Tag.LocateReqd, side !== 'sell_short' ? undefined : locates?.has(id) ? 'N' : 'Y'],
  [Tag.TransactTime, timestampOf(time)],
  [Tag.OrderQty, quantity],
  [Tag.OrdType, MARKET],
  [Tag.Currency, 'USD'],
  [Tag.TimeInForce, TIME_IN_FORCE[orderType]],
];

function lenderOf(broker: string | undefined): Field[] {
  if (broker === undefined) return [];
  return [
    [Tag.NoPartyIDs, 1],
    [Tag.PartyID, broker],
    [Tag.PartyIDSource, MARKET_PARTICIPANT_ID],
    [Tag.PartyRole, LENDING_FIRM],
  ];
}
