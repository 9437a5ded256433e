import { z } from 'zod';
import { breach } from './rebalances';

export const netLine = z.object({
  symbol: z.string(),
  sector: z.string().nullable(),
  price: z.number(),
  opening: z.number().describe("The net of the opening lists, as a fraction of the firm's NAV."),
  weight: z.number().describe('The settled net, likewise.'),
  participation: z.number().describe("The settled net over the asset's dollar volume."),
  premium: z.number().nullable().describe('In the last round. Plain netting has none.'),
  cost: z.number().describe("The model's cost of the settled net, in dollars."),
});
export type NetLine = z.output<typeof netLine>;

/** A settled net taken apart. It holds sums over the managers and the prices common to all, never a list. */
export const analysis = z.object({
  assets: z.array(netLine).describe('Those with a net in the opening or at the end.'),
  limits: z.array(breach).describe('The net against each limit. For participation, the assets nearest to it.'),
});
export type Analysis = z.output<typeof analysis>;
