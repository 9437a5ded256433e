import { Money, sumOf } from '../money';
import type { Order, Side } from '../orders';
import { SIDE_CODES, Tag } from './tags';
import { dateOf, type Field, timestampOf } from './write';

/** One manager's part of an asset. It has an account and charges once it is booked. */
export interface Share {
  readonly manager: string;
  readonly account?: string | null;
  readonly symbol: string;
  /** Signed, and not zero. */
  readonly quantity: number;
  readonly price: number;
  readonly amount: number;
  readonly commission?: number;
  readonly fees?: number;
}

export type FilledOrder = Pick<Order, 'id' | 'symbol' | 'side' | 'quantity'> & { readonly filled: number };

/** One side of an asset, with the orders that filled on that side and the shares that came from the other. */
export interface Block {
  readonly shares: readonly Share[];
  readonly orders: readonly FilledOrder[];
  readonly crossed: number;
}

interface BlockTerms {
  readonly tradeDate: string;
  readonly settlementDate?: string;
  readonly time: Date;
  readonly note?: string;
}

const PRICE_PLACES = 10;
const [ABSOLUTE, OTHER_FEE] = ['3', '7'];

/** What a buyer pays with its charges, or what a seller receives after them. */
const netMoneyOf = ({ quantity, amount, commission = 0, fees = 0 }: Share): Money =>
  new Money(amount).plus(commission).plus(fees).times(Math.sign(quantity));

/** An AllocationInstruction's fields after its ids. */
export function blockFields({ shares, orders, crossed }: Block, terms: BlockTerms): Field[] {
  const [{ symbol, quantity: firstQuantity }] = shares;
  const price = new Money(shares[0].price).toDecimalPlaces(PRICE_PLACES).toFixed();
  const quantity = shares.reduce((sum, share) => sum + Math.abs(share.quantity), 0);
  // The orders that a message lists must add up to its quantity, and have its side.
  const order = crossed === 0 && orders.length === 1 && orders[0].filled === quantity ? orders[0] : undefined;
  const side: Side = order?.side ?? (firstQuantity > 0 ? 'buy' : 'sell');
  const notes = [terms.note, crossed > 0 && `${crossed} of these shares crossed inside the firm`].filter(Boolean);
  return [
    [Tag.AllocNoOrdersType, order ? 1 : 0],
    [Tag.NoOrders, order && 1],
    [Tag.ClOrdID, order?.id],
    [Tag.OrderQty, order?.quantity],
    [Tag.OrderBookingQty, order?.filled],
    [Tag.Side, SIDE_CODES[side]],
    [Tag.Symbol, symbol],
    [Tag.Quantity, quantity],
    [Tag.AvgPx, price],
    [Tag.Currency, 'USD'],
    [Tag.TradeDate, dateOf(terms.tradeDate)],
    [Tag.TransactTime, timestampOf(terms.time)],
    [Tag.SettlDate, terms.settlementDate && dateOf(terms.settlementDate)],
    [Tag.GrossTradeAmt, sumOf(shares.map(({ amount }) => new Money(amount).abs())).toFixed(2)],
    [Tag.NetMoney, sumOf(shares.map(netMoneyOf)).toFixed(2)],
    [Tag.Text, notes.join('. ') || undefined],
    [Tag.NoAllocs, shares.length],
    ...shares.flatMap((share) => shareFields(share, price)),
  ];
}

function shareFields(share: Share, price: string): Field[] {
  const { manager, account, quantity, commission, fees } = share;
  const feeFields: Field[] = [
    [Tag.NoMiscFees, 1],
    [Tag.MiscFeeAmt, fees?.toFixed(2)],
    [Tag.MiscFeeCurr, 'USD'],
    [Tag.MiscFeeType, OTHER_FEE],
  ];
  return [
    [Tag.AllocAccount, account ?? manager],
    [Tag.AllocQty, Math.abs(quantity)],
    [Tag.Commission, commission?.toFixed(2)],
    [Tag.CommType, commission === undefined ? undefined : ABSOLUTE],
    [Tag.AllocAvgPx, price],
    [Tag.AllocNetMoney, netMoneyOf(share).toFixed(2)],
    ...(fees ? feeFields : []),
  ];
}
