import { apportion } from './apportion';
import type { Executed } from './executed';
import { ticket } from './lottery';
import type { Instrument } from './lots';
import { fromCents, type Money, PRICE_PLACES, toUnits } from './money';
import { groupBy, type StatementLine } from './statement';

/** A line of the statement, with what it has got so far. */
export interface Allocation extends StatementLine {
  /** Signed whole shares. */
  readonly quantity: number;
  readonly price: Money;
  /** quantity · price in whole cents: paid if above zero, received if below. */
  readonly amount: Money;
}

const UNITS_PER_CENT = 10n ** BigInt(PRICE_PLACES - 2);

/** Stands for a manager in the line that takes the shares of an overfill. They are the firm's own. */
export const TRADE_ERROR = 'trade-error';

/** One allocation for each line, and one for an overfill. In each asset they sum to the fills, in shares and in cents. */
export function allocate(
  assets: readonly Instrument[],
  statement: readonly StatementLine[],
  executed: readonly Executed[],
  seed: string,
): Allocation[] {
  return linesByAsset(statement).flatMap(([j, own]) => {
    const { lines, shares, ticketOf } = sharesIn(assets[j], own, executed[j], seed);
    const cents = charge(shares, executed[j], ticketOf);
    const { price } = executed[j];
    return lines.map((line, i) => ({ ...line, quantity: Number(shares[i]), price, amount: fromCents(cents[i]) }));
  });
}

export const linesByAsset = (statement: readonly StatementLine[]): [number, StatementLine[]][] =>
  [...groupBy(statement, ({ asset }) => asset)].sort(([a], [b]) => a - b);

/** The shares that each line of one asset has got, and the draw that settles equal claims. */
export function sharesIn(
  { symbol }: Instrument,
  wanted: readonly StatementLine[],
  executed: Executed,
  seed: string,
): { lines: readonly StatementLine[]; shares: bigint[]; ticketOf: (i: number) => number } {
  const excess = Math.sign(executed.net) * Math.max(0, executed.filled - Math.abs(executed.net));
  const lines = excess ? [...wanted, { managerId: TRADE_ERROR, asset: wanted[0].asset, shares: 0 }] : wanted;
  const tickets: number[] = [];
  const ticketOf = (i: number): number => (tickets[i] ??= ticket(seed, symbol, lines[i].managerId));
  const shares = shareOut(wanted, executed, ticketOf);
  return { lines, shares: excess ? [...shares, BigInt(excess)] : shares, ticketOf };
}

/** Lines against the net cross, and fill in full. Those on its side share the crossed and the filled shares pro rata. */
function shareOut(lines: readonly StatementLine[], { net, filled }: Executed, ticketOf: (i: number) => number) {
  const wanted = lines.map(({ shares }) => BigInt(shares));
  if (filled >= Math.abs(net)) return wanted;

  const sign = BigInt(Math.sign(net));
  const claims = wanted.map((shares) => (shares * sign > 0n ? shares * sign : 0n));
  const claimed = claims.reduce((sum, claim) => sum + claim);
  const available = claimed - BigInt(Math.abs(net) - filled);
  const quotas = claims.map((claim) => claim * available);
  return apportion(quotas, claimed, available, ticketOf).map((part, i) => (claims[i] > 0n ? part * sign : wanted[i]));
}

/** Each line's shares at the one price, in cents that sum to the fills' money. The price stays an exact fraction. */
export function charge(shares: readonly bigint[], executed: Executed, ticketOf: (i: number) => number): bigint[] {
  const { net, filled, notional, price } = executed;
  const [money, perShares] = filled > 0 ? [notional, filled] : [price, 1];
  const units = toUnits(money, PRICE_PLACES);
  const quotas = shares.map((quantity) => quantity * units);
  const total = toUnits(notional, 2) * BigInt(Math.sign(net));
  return apportion(quotas, BigInt(perShares) * UNITS_PER_CENT, total, ticketOf);
}
