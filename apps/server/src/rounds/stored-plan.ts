import type { Plan, Prices, RoundSummary } from '@netround/protocol';
import type { Row } from '../platform/database/database';
import { toBytes, toFloats } from '../platform/database/vectors';

// The planner's state, to and from the columns of a round.

export const priceColumns = ({ rho, premium }: Prices) => ({ rho: String(rho), premium: toBytes(premium) });

export const pricesOf = ({ rho, premium }: Pick<Row.Round, 'rho' | 'premium'>): Prices => ({
  rho: Number(rho),
  premium: toFloats(premium!),
});

export const stateColumns = ({ admm, history }: Plan) => ({
  net: toBytes(admm.net),
  target: toBytes(admm.target),
  dual: toBytes(admm.dual),
  summary: JSON.stringify(history.at(-1)),
});

export const summaryOf = ({ summary }: Pick<Row.Round, 'summary'>): RoundSummary =>
  JSON.parse(summary!) as RoundSummary;

/** The plan that opened `current`, from the round before it and the summaries of all before it. */
export function planOf(before: Row.Round, current: Row.Round, history: RoundSummary[], managers: number): Plan {
  const admm = { managers, net: toFloats(before.net!), target: toFloats(before.target!), dual: toFloats(before.dual!) };
  return { admm, history, next: pricesOf(current) };
}
