import { z } from 'zod';
import { id, symbol, text, timestamp, tradeDate } from './primitives';

export const newRestriction = z
  .strictObject({
    // Such an entry would match no asset, and so restrict none of those that it names.
    symbol: symbol.refine((given) => !/[,;]/.test(given), 'must be one symbol: add an entry for each'),
    reason: text(1000, 'Advising on a merger').describe('Only admins and auditors can read it.'),
    from: tradeDate.nullish().describe('The first trade date that it holds for. Default: every earlier one too.'),
    until: tradeDate.nullish().describe('The last trade date that it holds for. Default: it does not end.'),
    replaces: id.optional().describe('The entry that this one changes. That one is kept, as a past entry.'),
  })
  .refine(({ from, until }) => !from || !until || from <= until, {
    path: ['until'],
    message: 'must not be before the first date',
  });
export type NewRestriction = z.output<typeof newRestriction>;

export const restrictionStatus = z.enum(['in_force', 'upcoming', 'expired', 'lifted', 'replaced']);

export const restriction = z.object({
  id,
  symbol: z.string(),
  reason: z.string().nullable().describe('Null for the desk, since it may be inside information.'),
  from: tradeDate.nullable(),
  until: tradeDate.nullable(),
  status: restrictionStatus.describe('What it would do to a rebalance for the date asked about, or else for today.'),
  replaces: id.nullable(),
  addedAt: timestamp,
  addedBy: z.string().describe('The name of the key.'),
  endedAt: timestamp.nullable().describe('When it was lifted or replaced.'),
  endedBy: z.string().nullable(),
});
export type Restriction = z.output<typeof restriction>;

export const restrictionsQuery = z.object({
  on: tradeDate.optional().describe('The trade date that the statuses are for. Default: today at the exchange.'),
  show: z.enum(['current', 'all']).default('current').describe('`all` adds the expired, lifted and replaced entries.'),
});
export type RestrictionsQuery = z.output<typeof restrictionsQuery>;

export const restrictionsFileQuery = restrictionsQuery.extend({ format: z.enum(['json', 'csv']).optional() });
export type RestrictionsFileQuery = z.output<typeof restrictionsFileQuery>;

export const restrictedList = z.object({
  on: tradeDate,
  entries: z.array(restriction).describe('Newest first.'),
  restricted: z.array(z.string()).describe("The firm's setting `restricted`: symbols with no reason or dates."),
});
export type RestrictedList = z.output<typeof restrictedList>;
