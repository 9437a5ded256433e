import { Decimal } from 'decimal.js';

/** The decimal places that a price keeps: enough for any double above a millionth of a dollar. */
export const PRICE_PLACES = 30;

/** Dollars, with so many digits that no sum or product of prices and quantities is ever rounded. */
export const Money = Decimal.clone({ precision: 80, rounding: Decimal.ROUND_HALF_UP, toExpNeg: -80, toExpPos: 80 });
export type Money = Decimal;

export const ZERO: Money = new Money(0);

export const sumOf = (amounts: readonly Money[]): Money => amounts.reduce((sum, amount) => sum.plus(amount), ZERO);

/** An amount as a whole number of units of 10^−places dollars. */
export const toUnits = (amount: Money, places: number): bigint => BigInt(amount.toFixed(places).replace('.', ''));

export const fromCents = (cents: bigint): Money => new Money(`${cents}e-2`);
