import { z } from 'zod';
import { columnsRead } from './columns';
import { positionBreak, positionsUpload, warnings } from './market-data';
import { id, symbol, timestamp, tradeDate } from './primitives';

export const positionsQuery = z.object({
  date: tradeDate.optional().describe('Default: today, in New York.'),
  managerId: id.optional().describe("Default: the firm's, or a manager's own."),
});
export type PositionsQuery = z.output<typeof positionsQuery>;

export const startingPositionsRef = z.object({ managerId: id, tradeDate });
export type StartingPositionsRef = z.output<typeof startingPositionsRef>;

export const startingPositions = z.strictObject({
  positions: positionsUpload.shape.positions.describe('All that the manager holds, in shares.'),
});
export type StartingPositions = z.output<typeof startingPositions>;

export const positionsView = z.object({
  date: tradeDate,
  managerId: id.nullable(),
  positions: z
    .array(z.object({ symbol: z.string(), position: z.number() }))
    .describe('In shares, at the start of the date.'),
  uploadedFor: tradeDate
    .nullable()
    .describe('The date of the last whole upload. Without one, holdings may be missing.'),
  breaks: z.array(positionBreak).describe('Where an upload for this date differs from the books.'),
  columns: columnsRead,
  warnings,
});
export type PositionsView = z.output<typeof positionsView>;

const count = z.int().min(1).max(1e6);
const split = z.strictObject({ to: count, from: count });

export const newCorporateAction = z.strictObject({
  date: tradeDate.describe('The first day that trades in the new shares or under the new symbol.'),
  symbol,
  split: split.optional().describe('A 2-for-1 split is `{"to": 2, "from": 1}`.'),
  newSymbol: symbol.optional(),
});
export type NewCorporateAction = z.output<typeof newCorporateAction>;

export const corporateAction = z.object({
  id,
  date: tradeDate,
  symbol: z.string(),
  split: split.nullable(),
  newSymbol: z.string().nullable(),
  createdAt: timestamp,
});
export type CorporateAction = z.output<typeof corporateAction>;

export const enteredCorporateAction = corporateAction.extend({ warnings });
export type EnteredCorporateAction = z.output<typeof enteredCorporateAction>;
