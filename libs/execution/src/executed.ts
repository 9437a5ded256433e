import type { Instrument } from './lots';
import { Money, sumOf, ZERO } from './money';
import { type Order, signOf } from './orders';
import { groupBy } from './statement';

/** The sums of the fills that stand. */
export interface Progress {
  readonly filled: number;
  /** Σ quantity · price, unrounded. */
  readonly notional: Money;
}

export interface WorkedOrder extends Order, Progress {}

/** What the market did in one asset. It takes only the orders, and no manager's list. */
export interface Executed extends Progress {
  /** The shares sent to market: the net, signed. */
  readonly net: number;
  /** The one price at which everyone trades: the average of the fills, or the reference price while there are none. */
  readonly price: Money;
}

/** The market's part in each asset, in the order of `assets`. */
export function executedOf(assets: readonly Instrument[], orders: readonly WorkedOrder[]): Executed[] {
  const ordersOf = groupBy(orders, ({ symbol }) => symbol);
  return assets.map(({ symbol, price: reference }) => {
    const own = ordersOf.get(symbol) ?? [];
    const net = own.reduce((sum, { side, quantity }) => sum + signOf(side) * quantity, 0);
    const filled = own.reduce((sum, order) => sum + order.filled, 0);
    const notional = sumOf(own.map((order) => order.notional));
    return { net, filled, notional, price: filled > 0 ? notional.div(filled) : new Money(reference) };
  });
}

export interface Shortfall {
  /** Σ signed shares · (price − reference price), in dollars. Above zero is a cost. */
  readonly dollars: Money;
  /** How much has traded, by value at reference prices. 1 when there was nothing to trade. */
  readonly filled: number;
}

interface Trade {
  readonly reference: number;
  /** Signed shares, as wanted and as traded. */
  readonly wanted: number;
  readonly traded: number;
  /** The money paid for them; below zero when it is received. */
  readonly amount: Money;
}

/** The realised cost of some trades against their reference prices. */
export function shortfallOf(trades: readonly Trade[]): Shortfall {
  let [dollars, wantedValue, tradedValue] = [ZERO, 0, 0];
  for (const { reference, wanted, traded, amount } of trades) {
    dollars = dollars.plus(amount).minus(new Money(reference).times(traded));
    wantedValue += Math.abs(wanted) * reference;
    tradedValue += Math.min(Math.abs(traded), Math.abs(wanted)) * reference;
  }
  return { dollars, filled: wantedValue > 0 ? tradedValue / wantedValue : 1 };
}

/** The firm's realised cost. Each asset's money is in whole cents, so this is exactly the sum of the managers' costs. */
export const firmShortfall = (assets: readonly Instrument[], executed: readonly Executed[]): Shortfall =>
  shortfallOf(
    executed.map(({ net, filled, notional }, j) => ({
      reference: assets[j].price,
      wanted: net,
      traded: Math.sign(net) * filled,
      amount: notional.toDecimalPlaces(2).times(Math.sign(net)),
    })),
  );
