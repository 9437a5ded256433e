import { z } from 'zod';
import { warnings } from './market-data';
import { SETTLE_REASONS } from '@netround/protocol';
import { id } from './primitives';
import { breach, leftOutAsset, participant, rebalanceStatus } from './rebalances';

const weights = z.array(z.object({ symbol: z.string(), weight: z.number() }));
const basis = z.literal('model_estimate').describe('Costs and savings come from the cost model, not from fills.');

export const settlement = z.object({
  round: z.int().describe('The round whose lists trade.'),
  reason: z.enum([...SETTLE_REASONS, 'no_quorum']),
  explanation: z.string(),
});
export type SettlementView = z.output<typeof settlement>;

/** The result for the desk, the admin and the auditor. Weights and costs are fractions of the firm's NAV. */
export const firmResult = z
  .object({
    id,
    status: rebalanceStatus,
    nav: z.number(),
    net: weights.describe('Empty if the rebalance was cancelled or failed.'),
    cost: z
      .object({
        alone: z.number().describe('If each opening list were the only one in the market.'),
        unnetted: z.number().describe('If the opening lists went to market at once, with nothing crossed.'),
        opening: z.number().describe('For the net of the opening lists.'),
        final: z.number().describe('For the settled net.'),
      })
      .nullable(),
    savings: z
      .object({
        netting: z.number().describe('alone − opening. It ignores the impact that managers have on each other.'),
        crossing: z.number().describe('unnetted − opening: what netting saves.'),
        isCrossingAtLeast: z.boolean().describe('Only sums are known, so `unnetted` and `crossing` may be more.'),
        rounds: z.number().describe('opening − final. It counts cost only.'),
        alphaGivenUp: z
          .number()
          .nullable()
          .describe("The most that the managers gave up for it, in a day's alpha after risk. Negative if they gained."),
        shadow: z.number().nullable().describe('In shadow mode, what the rounds would have saved.'),
        shadowAlphaGivenUp: z.number().nullable().describe('And the most that the managers would have given up.'),
      })
      .nullable(),
    basis,
    settlement: settlement.nullable(),
    breaches: z.array(breach).readonly(),
    note: z.string().nullable().describe('The reason given for accepting or cancelling it, or why it failed.'),
  })
  .meta({ id: 'FirmResult' });
export type FirmResult = z.output<typeof firmResult>;

/** A manager's own result. Weights and costs are fractions of its NAV. */
export const managerResult = z
  .object({
    id,
    status: rebalanceStatus,
    trades: weights.describe(
      'Empty if the manager is out, or the rebalance was cancelled or failed. A line that was left out is 0.',
    ),
    settledRound: z.int().nullable(),
    ...participant.pick({ tradedRound: true, out: true, undecided: true }).shape,
    leftOut: z.array(leftOutAsset).describe('Its lines that were blocked at the release, and do not trade.'),
    heldBack: weights.optional().describe('Of a flexible list, what the rounds left for another day.'),
    warnings,
    expectedCost: z
      .object({
        alone: z.number().describe('For its opening list, traded by itself.'),
        together: z.number().describe("Its part of the settled net's cost. Negative when it is paid."),
      })
      .nullable(),
    basis,
  })
  .meta({ id: 'ManagerResult' });
export type ManagerResult = z.output<typeof managerResult>;

export const result = z.union([firmResult, managerResult]);

/** What a manager must know of its result, in words. A sealed rebalance's client says the same. */
export const resultWarnings = ({ undecided, leftOut }: Pick<ManagerResult, 'undecided' | 'leftOut'>): string[] => [
  ...(undecided
    ? [
        'A later list of yours changed by more than the signal explains, and this earlier one would trade. Nothing is released until you or the desk say which list stands.',
      ]
    : []),
  ...leftOut.map(({ symbol, reason }) => `${symbol} was ${reason} at the release, so your line in it does not trade.`),
];
