import { charge, linesByAsset, sharesIn, TRADE_ERROR } from './allocate';
import { proRata } from './apportion';
import { type Executed, executedOf, type WorkedOrder } from './executed';
import type { Instrument } from './lots';
import { Money, sumOf, toUnits, ZERO } from './money';
import { type Order, signOf } from './orders';
import type { Charges } from './reports';
import { groupBy, type StatementLine } from './statement';
import { TieOutError } from './tie-out';

/** Fills of less than this share of the crossed shares say too little to price them. */
export const THIN_SHARE = 0.05;

/** In whole cents. An amount is paid if above zero, and received if below. Charges are paid if above zero. */
export interface Cents {
  readonly amount: number;
  readonly commission: number;
  readonly fees: number;
}

export interface BookedLine extends StatementLine, Cents {
  /** Signed shares, and how many of them were crossed. */
  readonly quantity: number;
  readonly crossed: number;
}

export interface BookedOrder extends Order, Cents {
  readonly filled: number;
  readonly price: number | null;
}

export interface BookedAsset {
  readonly asset: number;
  /** The shares that changed hands inside the firm, their price, and where that comes from. */
  readonly crossed: number;
  readonly crossPrice: number;
  readonly basis: 'fills' | 'close' | 'reference';
  /** The side of the net gets crossed and filled shares at their average. The other has the cross's price. */
  readonly buyPrice: number;
  readonly sellPrice: number;
  readonly orders: readonly BookedOrder[];
  readonly lines: readonly BookedLine[];
}

export interface BookingTerms {
  readonly assets: readonly Instrument[];
  readonly statement: readonly StatementLine[];
  readonly orders: readonly WorkedOrder[];
  /** By order id. */
  readonly charges: ReadonlyMap<string, Charges>;
  /** By symbol. */
  readonly closes: ReadonlyMap<string, number>;
  readonly seed: string;
}

/** The final allocations, an asset at a time. Each is held against its orders, in shares and in cents. */
export function* book(terms: BookingTerms): Generator<BookedAsset> {
  const { assets, statement, orders, charges } = terms;
  const executed = executedOf(assets, orders);
  const ordersOf = groupBy(orders, ({ symbol }) => symbol);
  for (const [j, lines] of linesByAsset(statement)) {
    const { symbol } = assets[j];
    const booked = bookAsset(terms, lines, executed[j], bookOrders(ordersOf.get(symbol) ?? [], charges));
    if (!tiesOut(booked)) throw new TieOutError(`The booking does not sum to the fills in ${symbol}.`);
    yield booked;
  }
}

/** An asset's money is rounded once, so its last order takes the odd cent. */
function bookOrders(orders: readonly WorkedOrder[], charges: BookingTerms['charges']): BookedOrder[] {
  const centsOf = (dollars: readonly Money[], i: number): number =>
    Number(toUnits(sumOf(dollars.slice(0, i + 1)), 2) - toUnits(sumOf(dollars.slice(0, i)), 2));
  const charged = (name: keyof Charges): Money[] => orders.map(({ id }) => charges.get(id)?.[name] ?? ZERO);
  const notionals = orders.map(({ notional }) => notional);
  return orders.map(({ notional, ...order }, i) => ({
    ...order,
    price: order.filled > 0 ? notional.div(order.filled).toNumber() : null,
    amount: signOf(order.side) * centsOf(notionals, i) || 0,
    commission: centsOf(charged('commission'), i),
    fees: centsOf(charged('fees'), i),
  }));
}

function bookAsset(
  { assets, closes, seed }: BookingTerms,
  wanted: readonly StatementLine[],
  executed: Executed,
  orders: BookedOrder[],
): BookedAsset {
  const [{ asset }] = wanted;
  const { symbol, price: reference } = assets[asset];
  const { lines, shares, ticketOf } = sharesIn(assets[asset], wanted, executed, seed);
  const side = executed.net < 0 ? -1n : 1n;
  const sizes = (isCounted: (quantity: bigint, i: number) => boolean): bigint[] =>
    shares.map((quantity, i) => (isCounted(quantity * side, i) ? (quantity < 0n ? -quantity : quantity) : 0n));
  const against = sizes((quantity) => quantity < 0n);
  const along = sizes((quantity, i) => quantity > 0n && lines[i].managerId !== TRADE_ERROR);
  const inError = sizes((_, i) => lines[i].managerId === TRADE_ERROR);
  const crossed = total(against);
  const crossedAlong = proRata(crossed, along, ticketOf);
  const fromMarket = along.map((quantity, i) => quantity - crossedAlong[i] + inError[i]);

  const isThin = executed.filled === 0 || executed.filled < THIN_SHARE * Number(crossed);
  const crossPrice = isThin ? new Money(closes.get(symbol) ?? reference) : executed.price;
  const taken = Number(total(along) - crossed);
  const blend = crossPrice.times(Number(crossed)).plus(executed.price.times(taken));
  const price = isThin && taken > 0 ? blend.div(Number(total(along))) : crossPrice;

  const inParts = (): bigint[] => {
    const cross = toUnits(crossPrice.times(Number(crossed)), 2);
    const error = toUnits(executed.price.times(Number(total(inError))), 2);
    const rest = cross + toUnits(executed.notional, 2) - error;
    const parts = [
      proRata(-cross, against, ticketOf),
      proRata(rest, along, ticketOf),
      proRata(error, inError, ticketOf),
    ];
    return shares.map((_, i) => side * (parts[0][i] + parts[1][i] + parts[2][i]));
  };
  const amounts = isThin ? inParts() : charge(shares, executed, ticketOf);
  // Crossed shares cost no commission, so the charges go with the shares from the market.
  const [commission, fees] = (['commission', 'fees'] as const).map((name) =>
    proRata(total(orders.map((order) => BigInt(order[name]))), fromMarket, ticketOf),
  );

  return {
    asset,
    crossed: Number(crossed),
    crossPrice: crossPrice.toNumber(),
    basis: !isThin ? 'fills' : closes.has(symbol) ? 'close' : 'reference',
    buyPrice: (side > 0n ? price : crossPrice).toNumber(),
    sellPrice: (side > 0n ? crossPrice : price).toNumber(),
    orders,
    lines: lines.map((line, i) => ({
      ...line,
      quantity: Number(shares[i]),
      crossed: Number(against[i] + crossedAlong[i]),
      amount: Number(amounts[i]),
      commission: Number(commission[i]),
      fees: Number(fees[i]),
    })),
  };
}

const total = (parts: readonly bigint[]): bigint => parts.reduce((sum, part) => sum + part, 0n);

function tiesOut({ lines, orders }: BookedAsset): boolean {
  const agree = (ours: number[], theirs: number[]): boolean => total(ours.map(BigInt)) === total(theirs.map(BigInt));
  return (
    agree(
      lines.map(({ quantity }) => quantity),
      orders.map(({ side, filled }) => signOf(side) * filled),
    ) &&
    (['amount', 'commission', 'fees'] as const).every((name) =>
      agree(
        lines.map((line) => line[name]),
        orders.map((order) => order[name]),
      ),
    )
  );
}
