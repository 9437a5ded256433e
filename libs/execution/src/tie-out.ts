import type { Allocation } from './allocate';
import type { Executed } from './executed';
import type { Instrument } from './lots';
import { sumOf } from './money';
import { groupBy, netShares, type StatementLine } from './statement';

/** Records that must agree do not. Nothing may be released or reported from them. */
export class TieOutError extends Error {
  override readonly name = 'TieOutError';
}

/** The first asset in which the managers' shares do not sum to the orders. */
export function unbalancedAsset(
  assets: readonly Instrument[],
  statement: readonly StatementLine[],
  executed: readonly Executed[],
): Instrument | undefined {
  const net = netShares(assets, statement);
  return assets.find((_, j) => net[j] !== executed[j].net);
}

export function assertStatementTiesOut(
  assets: readonly Instrument[],
  statement: readonly StatementLine[],
  executed: readonly Executed[],
): void {
  const asset = unbalancedAsset(assets, statement, executed);
  if (asset) throw new TieOutError(`The statement does not sum to the orders in ${asset.symbol}.`);
}

/** In each asset the allocations sum to the fills, in shares and in cents. */
export function assertAllocationsTieOut(
  assets: readonly Instrument[],
  allocations: readonly Allocation[],
  executed: readonly Executed[],
): void {
  for (const [j, own] of groupBy(allocations, ({ asset }) => asset)) {
    const { net, filled, notional } = executed[j];
    const shares = own.reduce((sum, { quantity }) => sum + quantity, 0);
    const money = sumOf(own.map(({ amount }) => amount));
    if (shares === Math.sign(net) * filled && money.eq(notional.toDecimalPlaces(2).times(Math.sign(net)))) continue;
    throw new TieOutError(`The allocations do not sum to the fills in ${assets[j].symbol}.`);
  }
}
