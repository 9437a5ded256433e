import { spelling } from '@netround/contract';
import { Money, PRICE_PLACES } from './money';
import type { Order, Side } from './orders';
import { groupBy } from './statement';
import { type KnownSymbol, listingOf, symbolMatcher } from './symbols';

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
  /** In dollars, for this execution. A correction that leaves one out keeps what was reported before. */
  readonly commission?: number | string;
  readonly fees?: number | string;
  /** Only the form of its id makes it a correction. It is a plain fill if no earlier version is booked. */
  readonly inferred?: boolean;
  /** A later version of it is booked, so it counts as a repeat. */
  readonly superseded?: boolean;
  /** Its id is booked with other terms. */
  readonly isChanged?: boolean;
  /** It repeats a fill that has since been corrected or cancelled, and its batch does not say so. */
  readonly isOvertaken?: boolean;
  /** Who gave it its id. Two brokers may use the same one. */
  readonly source?: string;
  /** The ids that it has in other FIX sessions. */
  readonly aliases?: readonly string[];
  /** It is about a trade that the firm has refused, and is passed over if it cannot be booked. */
  readonly disowned?: boolean;
  /** What shows it to be of another order than the rebalance's. */
  readonly foreign?: string;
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
  /** Nothing where the report gave none. */
  readonly commission?: Money;
  readonly fees?: Money;
}

export const CHARGES = ['commission', 'fees'] as const;
export type Charges = Record<(typeof CHARGES)[number], Money>;

/** A broker's minimum can be more than a tiny trade is worth. In dollars. */
const LARGEST_FLAT_CHARGE = 100;

export const isPlausibleCharge = (charge: Money, worth: Money): boolean =>
  charge.abs().lte(Money.max(worth, LARGEST_FLAT_CHARGE));

export const referenceOf = ({ corrects, cancels }: Report): string | undefined => cancels ?? corrects;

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
  return [spelling, listingOf].some((form) => {
    const [a, b] = [reported, ordered].map((symbol) => `${form(symbol).replace('^', '.')}.`);
    return a.startsWith(b) || b.startsWith(a);
  });
}

/** Finds the order that a report is about. */
export class OrderIndex {
  private readonly byId: ReadonlyMap<string, Order>;
  private readonly bySymbol: ReadonlyMap<string, Order[]>;
  private readonly match: ReturnType<typeof symbolMatcher>;

  /** With the rebalance's `assets`, a report may name a stock by its CUSIP, ISIN or FIGI. */
  constructor(orders: readonly Order[], assets: readonly KnownSymbol[] = []) {
    this.byId = new Map(orders.map((order) => [order.id, order]));
    this.bySymbol = groupBy(orders, ({ symbol }) => symbol);
    this.match = symbolMatcher([...assets, ...this.bySymbol.keys()]);
  }

  has(orderId: string): boolean {
    return this.byId.has(orderId);
  }

  get(orderId: string): Order {
    const order = this.byId.get(orderId);
    if (!order) throw new ReportFault('unknown_order', 'orderId', `${orderId} is no order of this rebalance`);
    return order;
  }

  /** The short sale that goes with a long one, where the position covered only part of the shares sold. */
  shortBeside({ symbol, side }: Order): Order | undefined {
    return side === 'sell' ? this.bySymbol.get(symbol)?.find((order) => order.side === 'sell_short') : undefined;
  }

  /** `implied` is the order of the execution that the report refers to, if it refers to one. */
  of({ orderId, symbol, side, foreign }: Report, implied?: string): Order {
    if (foreign)
      throw new ReportFault('unknown_order', 'orderId', `the trade is in no order of this rebalance (${foreign})`);
    const id = orderId ?? implied;
    const order = id === undefined ? this.search(symbol, side) : this.get(id);
    if (implied !== undefined && order.id !== implied) {
      throw new ReportFault('invalid_fill', 'orderId', `the execution that it refers to is of order ${implied}`);
    }
    if (symbol !== undefined && !this.inSymbol(symbol).includes(order) && !agree(symbol, order.symbol)) {
      throw new ReportFault('invalid_fill', 'symbol', `order ${order.id} is in ${order.symbol}, not ${symbol}`);
    }
    // Brokers often report a short sale as a plain one.
    if (side !== undefined && (side === 'buy') !== (order.side === 'buy')) {
      throw new ReportFault('invalid_fill', 'side', `order ${order.id} is a ${order.side}, not a ${side}`);
    }
    return order;
  }

  /** Every order that a report could be about, without judging it. */
  candidates({ orderId, symbol }: Pick<Report, 'orderId' | 'symbol'>): Order[] {
    if (orderId !== undefined) return this.has(orderId) ? [this.get(orderId)] : [];
    return symbol === undefined ? [] : this.inSymbol(symbol);
  }

  private inSymbol(written: string): Order[] {
    const found = this.match(written);
    if (found.status === 'unknown') return [];
    return ('symbol' in found ? [found.symbol] : found.candidates).flatMap((symbol) => this.bySymbol.get(symbol) ?? []);
  }

  private search(symbol?: string, side?: Side): Order {
    if (symbol === undefined) throw new ReportFault('invalid_fill', 'orderId', 'a fill needs an order id or a symbol');
    const found = this.match(symbol);
    const orders = this.inSymbol(symbol);
    if (orders.length === 0) throw new ReportFault('unknown_order', 'symbol', `there is no order in ${symbol}`);
    if (found.status === 'ambiguous') throw new ReportFault('unknown_order', 'symbol', found.message.slice(0, -1));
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
  const charges = CHARGES.flatMap((name) => {
    if (report[name] === undefined) return [];
    const amount = new Money(report[name]).toDecimalPlaces(PRICE_PLACES);
    if (isPlausibleCharge(amount, price.times(quantity))) return [[name, amount] as const];
    throw new ReportFault('invalid_fill', name, `the ${name} must be in dollars, and no more than the trade is worth`);
  });
  return { executionId, kind, refersTo: corrects ?? null, orderId, quantity, price, ...Object.fromEntries(charges) };
}
