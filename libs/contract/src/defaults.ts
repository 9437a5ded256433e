import { z } from 'zod';
import { SETTLE_RULES, SIGNALS, usualRho } from '@netround/protocol';
import { describeFaults, faultsOf } from './faults';
import { costWeight } from './market';

/** A schedule allows time for ten rounds, so no default can make it late. */
const MOST_ROUNDS = 10;

/** How a firm's rebalances run where the request, or the schedule, does not say. */
export const firmDefaults = z.strictObject({
  rounds: z.int().min(0).max(MOST_ROUNDS).optional(),
  rhoPerManager: z.number().min(1e-3).max(1e3).optional().describe('`rho` is this times the number invited.'),
  settle: z.enum(SETTLE_RULES).optional(),
  signal: z.enum(SIGNALS).optional().describe('A sealed rebalance takes `admm` whatever this says.'),
});
export type FirmDefaults = z.output<typeof firmDefaults>;

/** The firm's settings that decide how the rounds go. */
export interface RoundSettings {
  readonly costWeight: number;
  readonly defaults: FirmDefaults;
}

/** What a firm made in the console starts with. docs/study.md has their measurement. */
export const RECOMMENDED_SETTINGS: RoundSettings = {
  costWeight: 0.5,
  defaults: { rounds: 2, rhoPerManager: usualRho(1), settle: 'best', signal: 'admm' },
};

const tuneSummary = z.object({
  recommended: z.object({
    costWeight,
    rho: z.number().positive(),
    managers: z.int().min(1),
    ...firmDefaults.pick({ rounds: true, settle: true }).required().shape,
    signal: firmDefaults.shape.signal,
  }),
});

/** The `summary.json` of `netround tune`, as settings for the firm. Its `rho` was for so many managers, and scales. */
export function readTuned(text: string): RoundSettings | { fault: string } {
  const expected = 'It must be the summary.json that this version of netround tune writes';
  let given: unknown;
  try {
    given = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return { fault: `${expected}, and this is not JSON.` };
  }
  const parsed = tuneSummary.safeParse(given);
  if (!parsed.success) return { fault: `${expected}: ${describeFaults(faultsOf(parsed.error, given))}.` };
  const { costWeight, rho, managers, signal = 'admm', ...rest } = parsed.data.recommended;
  return { costWeight, defaults: { ...rest, signal, rhoPerManager: rho / managers } };
}
