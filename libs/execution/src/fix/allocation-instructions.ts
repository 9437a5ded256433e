import { Money, sumOf } from '../money';
import type { Order, Side } from '../orders';
import { groupBy } from '../statement';
import { SIDE_CODES, Tag } from './tags';
import { dateOf, type Envelope, type Field, timestampOf, writeMessages } from './write';

interface Share {
  readonly manager: string;
  readonly symbol: string;
  /** Signed, and not zero. */
  readonly quantity: number;
  readonly price: number;
  readonly amount: number;
}

type FilledOrder = Order & { readonly filled: number };

export interface AllocationTerms extends Envelope {
  readonly listId: string;
  readonly tradeDate: string;
  /** The firm's orders. Without them the messages say nothing of what went to market, as a manager's must not. */
  readonly orders?: readonly FilledOrder[];
}

/** Of FIX's types of allocation, only Calculated carries net money. */
const [NEW, CALCULATED] = ['0', '1'];
const PRICE_PLACES = 10;

/** An AllocationInstruction (J) has one side, so an asset has one for its buyers and one for its sellers. */
export function allocationInstructions(shares: readonly Share[], terms: AllocationTerms): string {
  const filled = terms.orders?.filter((order) => order.filled > 0);
  const ordersOf = filled && groupBy(filled, ({ side, symbol }) => blockName(side === 'buy', symbol));
  const blocks = groupBy(shares, ({ quantity, symbol }) => blockName(quantity > 0, symbol));
  const bodies = [...blocks].map(([name, block]): Field[] => [
    [Tag.AllocID, `${terms.listId}-${name}`],
    ...fieldsOf(block, ordersOf && (ordersOf.get(name) ?? []), terms),
  ]);
  return writeMessages('J', bodies, terms);
}

const blockName = (isBuy: boolean, symbol: string): string => `${isBuy ? 'B' : 'S'}-${symbol}`;

function fieldsOf(block: Share[], orders: FilledOrder[] | undefined, { tradeDate, time }: AllocationTerms): Field[] {
  const [{ symbol, quantity: firstQuantity }] = block;
  const price = new Money(block[0].price).toDecimalPlaces(PRICE_PLACES).toFixed();
  const quantity = block.reduce((sum, share) => sum + Math.abs(share.quantity), 0);
  const amounts = block.map(({ amount }) => new Money(amount).abs());
  const crossed = orders?.reduce((rest, { filled }) => rest - filled, quantity);
  // The orders that a message lists must add up to its quantity, and have its side.
  const order = crossed === 0 && orders?.length === 1 ? orders[0] : undefined;
  const side: Side = order?.side ?? (firstQuantity > 0 ? 'buy' : 'sell');
  return [
    [Tag.AllocTransType, NEW],
    [Tag.AllocType, CALCULATED],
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
    [Tag.TradeDate, dateOf(tradeDate)],
    [Tag.TransactTime, timestampOf(time)],
    [Tag.GrossTradeAmt, sumOf(amounts).toFixed(2)],
    [Tag.NetMoney, sumOf(amounts).toFixed(2)],
    [Tag.Text, crossed ? `${crossed} of these shares crossed inside the firm` : undefined],
    [Tag.NoAllocs, block.length],
    ...block.flatMap((share, i): Field[] => [
      [Tag.AllocAccount, share.manager],
      [Tag.AllocQty, Math.abs(share.quantity)],
      [Tag.AllocAvgPx, price],
      [Tag.AllocNetMoney, amounts[i].toFixed(2)],
    ]),
  ];
}
