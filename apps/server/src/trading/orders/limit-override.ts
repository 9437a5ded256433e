import type { Breach } from '@netround/protocol';
import type { Agent } from '../../platform/caller';
import { Problem } from '../../platform/problem';

/** Orders that break a limit in a way that nobody has accepted go out only on an admin's word. Gives that word. */
export function overrideFor(unaccepted: readonly Breach[], agent: Agent, reason?: string): string | null {
  if (reason !== undefined && agent.role !== 'admin') {
    throw new Problem('forbidden', "Only an admin may override the firm's limits.");
  }
  if (unaccepted.length === 0) return null;
  if (reason !== undefined) return reason;

  const { message, faults } = Problem.of(
    'limit_breach',
    unaccepted.map((breach) => ({ symbol: breach.symbol, message: describe(breach) })),
  );
  const advice = 'Nothing was released. An admin can release it with an overrideReason, or open a new rebalance.';
  throw new Problem('limit_breach', `The orders would break the firm's limits: ${message} ${advice}`, faults);
}

function describe({ limit, symbol, sector, value, bound }: Breach): string {
  const subject = symbol ?? sector;
  return `${limit}${subject ? ` in ${subject}` : ''} would be ${Number(value.toPrecision(6))}, past its limit of ${bound}`;
}
