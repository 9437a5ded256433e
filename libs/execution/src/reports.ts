import { spelling } from '@netround/contract';
import { Money, PRICE_PLACES } from './money';
import type { Order, Side } from './orders';
import { groupBy } from './statement';

/** What a broker says of an execution. With neither `corrects` nor `cancels` it is a new fill. */
export interface Report {
  readonly executionId: string;
  /** The id of the execution that this one replaces. */
  readonly corrects?: string;
  /** The id of the execution that this one takes back. */
  readonly cancels?: string;
  readonly orderId?: string;
  /** They find the order when there is no `orderId`, and must agree with it when there is. */
  readonly symbol?: string;
  readonly side?: Side;
  readonly quantity?: number;
  /** Text keeps digits that a double would lose. */
  readonly price?: number | string;
}

/** A report as it is booked. A cancel has a quantity and a price of 0. */
export interface Execution {
  readonly executionId: string;
  readonly kind: 'fill' | 'correction' | 'cancel';
  /** The execution that a correction or a cancel is about. */
  readonly refersTo: string | null;
  readonly orderId: string;
  readonly quantity: number;
  readonly price: Money;
}

/** What is wrong with one report. */
export class ReportFault extends Error {
  constructor(
    readonly code: 'invalid_fill' | 'unknown_order' | 'unknown_execution' | 'execution_id_reused' | 'overfill',
    readonly field: keyof Report,
    message: string,
  ) {
    super(message);
  }
}

/** Beside an order id, a symbol may have a suffix more or less, as AAPL.O and BRK have. */
function agree(reported: string, ordered: string): boolean {
  const [a, b] = [`${spelling(reported)}.`, `${spelling(ordered)}.`];
  return a.startsWith(b) || b.startsWith(a);
}

/** Finds the order that a report is about. */
export class OrderIndex {
  private readonly byId: ReadonlyMap<string, Order>;
  private readonly bySpelling: ReadonlyMap<string, Order[]>;

  constructor(orders: readonly Order[]) {
    this.byId = new Map(orders.map((order) => [order.id, order]));
    this.bySpelling = groupBy(orders, ({ symbol }) => spelling(symbol));
  }

  get(orderId: string): Order {
    const order = this.byId.get(orderId);
    if (!order) throw new ReportFault('unknown_order', 'orderId', `${orderId} is no order of this rebalance`);
    return order;
  }

  /** `implied` is the order of the execution that the report refers to, if it refers to one. */
  of({ orderId, symbol, side }: Report, implied?: string): Order {
    const id = orderId ?? implied;
    const order = id === undefined ? this.search(symbol, side) : this.get(id);
    if (implied !== undefined && order.id !== implied) {
      throw new ReportFault('invalid_fill', 'orderId', `the execution that it refers to is of order ${implied}`);
    }
    if (symbol !== undefined && !agree(symbol, order.symbol)) {
      throw new ReportFault('invalid_fill', 'symbol', `order ${order.id} is in ${order.symbol}, not ${symbol}`);
    }
    // Brokers often report a short sale as a plain one.
    if (side !== undefined && (side === 'buy') !== (order.side === 'buy')) {
      throw new ReportFault('invalid_fill', 'side', `order ${order.id} is a ${order.side}, not a ${side}`);
    }
    return order;
  }

  /** Every order that a report could be about, without judging it. */
  candidates({ orderId, symbol }: Report): Order[] {
    if (orderId !== undefined) return this.byId.has(orderId) ? [this.get(orderId)] : [];
    return symbol === undefined ? [] : (this.bySpelling.get(spelling(symbol)) ?? []);
  }

  private search(symbol?: string, side?: Side): Order {
    if (symbol === undefined) throw new ReportFault('invalid_fill', 'orderId', 'a fill needs an order id or a symbol');
    const alike = this.bySpelling.get(spelling(symbol)) ?? [];
    const exact = alike.filter((order) => order.symbol === symbol);
    const orders = exact.length > 0 ? exact : alike;
    if (orders.length === 0) throw new ReportFault('unknown_order', 'symbol', `there is no order in ${symbol}`);
    const fitting = orders.length === 1 ? orders : orders.filter((order) => order.side === side);
    if (fitting.length === 1) return fitting[0];
    const choices = orders.map(({ id, side }) => `${id} (${side})`).join(' and ');
    throw new ReportFault('unknown_order', 'orderId', `${symbol} fits ${choices}. Give the order id`);
  }
}

export function executionOf(report: Report, { id: orderId }: Order): Execution {
  const { executionId, corrects, cancels, quantity } = report;
  if (cancels !== undefined) {
    if (corrects !== undefined) throw new ReportFault('invalid_fill', 'cancels', 'it cannot both correct and cancel');
    return { executionId, kind: 'cancel', refersTo: cancels, orderId, quantity: 0, price: new Money(0) };
  }
  if (quantity === undefined || !Number.isSafeInteger(quantity) || quantity <= 0) {
    throw new ReportFault('invalid_fill', 'quantity', 'the quantity must be a whole number of shares, above zero');
  }
  const price = new Money(report.price ?? 0).toDecimalPlaces(PRICE_PLACES);
  if (!(price.gte('1e-6') && price.lte('1e9'))) {
    throw new ReportFault('invalid_fill', 'price', 'the price must be above zero, and at most a billion dollars');
  }
  const kind = corrects === undefined ? 'fill' : 'correction';
  return { executionId, kind, refersTo: corrects ?? null, orderId, quantity, price };
}
