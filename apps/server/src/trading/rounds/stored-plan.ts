import type { Prices, RoundSummary } from '@netround/protocol';
import type { Row } from '../../platform/database/database';
import { toFloats } from '../../platform/database/vectors';

// The planner's state, from the columns of a round.

export const pricesOf = ({ rho, premium }: Pick<Row.Round, 'rho' | 'premium'>): Prices => ({
  rho: Number(rho),
  premium: toFloats(premium!),
});

export const summaryOf = ({ summary }: Pick<Row.Round, 'summary'>): RoundSummary =>
  JSON.parse(summary!) as RoundSummary;
