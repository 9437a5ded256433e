import { roundView } from '@netround/contract';
import type { Prices, RoundSummary } from '@netround/protocol';
import { z } from 'zod';
import type { Row } from '../../platform/database/database';
import { fromJson } from '../../platform/database/json';
import { toFloats } from '../../platform/database/vectors';

// The planner's state, from the columns of a round.

export const pricesOf = ({ rho, premium, anchorless }: Pick<Row.Round, 'rho' | 'premium' | 'anchorless'>): Prices => ({
  rho: Number(rho),
  premium: toFloats(premium!),
  ...(anchorless && { anchorless }),
});

const storedSummary = roundView.shape.summary.unwrap().extend({ round: z.int() });

export const summaryOf = ({ summary }: Pick<Row.Round, 'summary'>): RoundSummary => fromJson(storedSummary, summary!);
