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

/** One allocation for each line. In each asset they sum to the fills, in shares and in cents. */
export function allocate(
  assets: readonly Instrument[],
  statement: readonly StatementLine[],
  executed: readonly Executed[],
  seed: string,
): Allocation[] {
  const byAsset = [...groupBy(statement, ({ asset }) => asset)].sort(([a], [b]) => a - b);
  return byAsset.flatMap(([j, lines]) => {
    const tickets: number[] = [];
    const ticketOf = (i: number): number => (tickets[i] ??= ticket(seed, assets[j].symbol, lines[i].managerId));
    const shares = shareOut(lines, executed[j], ticketOf);
    const cents = charge(shares, executed[j], ticketOf);
    const { price } = executed[j];
    return lines.map((line, i) => ({ ...line, quantity: Number(shares[i]), price, amount: fromCents(cents[i]) }));
  });
}

/** Lines against the net cross, and fill in full. Those on its side share the crossed and the filled shares pro rata. */
function shareOut(lines: readonly StatementLine[], { net, filled }: Executed, ticketOf: (i: number) => number) {
  const wanted = lines.map(({ shares }) => BigInt(shares));
  if (filled === Math.abs(net)) return wanted;

  const sign = BigInt(Math.sign(net));
  const claims = wanted.map((shares) => (shares * sign > 0n ? shares * sign : 0n));
  const claimed = claims.reduce((sum, claim) => sum + claim);
  const available = claimed - BigInt(Math.abs(net) - filled);
  const quotas = claims.map((claim) => claim * available);
  return apportion(quotas, claimed, available, ticketOf).map((part, i) => (claims[i] > 0n ? part * sign : wanted[i]));
}

/** Each line's shares at the one price, in cents that sum to the fills' money. The price stays an exact fraction. */
function charge(shares: readonly bigint[], executed: Executed, ticketOf: (i: number) => number): bigint[] {
  const { net, filled, notional, price } = executed;
  const [money, perShares] = filled > 0 ? [notional, filled] : [price, 1];
  const units = toUnits(money, PRICE_PLACES);
  const quotas = shares.map((quantity) => quantity * units);
  const total = toUnits(notional, 2) * BigInt(Math.sign(net));
  return apportion(quotas, BigInt(perShares) * UNITS_PER_CENT, total, ticketOf);
}
