import { z } from 'zod';
import { columnsRead } from './columns';
import { MAX_MANAGERS } from './managers';
import { asset, assets, MAX_ASSETS } from './market';
import { pageSize } from './paging';
import { distinct, name, nav, symbol, timestamp, tradeDate } from './primitives';

export const dayRef = z.object({ tradeDate });
export type DayRef = z.output<typeof dayRef>;

export const dayQuery = z.object({ cursor: tradeDate.optional(), limit: pageSize });
export type DayQuery = z.output<typeof dayQuery>;

const navs = z.array(z.strictObject({ name, nav })).max(MAX_MANAGERS).superRefine(distinct('name'));
const positions = z
  .array(z.strictObject({ symbol, position: asset.shape.position.unwrap() }))
  .max(MAX_ASSETS)
  .superRefine(distinct('symbol'));

export const navsUpload = z.strictObject({ navs: navs.describe("Managers' NAVs for the day, by name.") });
export const positionsUpload = z.strictObject({
  positions: positions.describe("The firm's net holdings in shares. They replace each asset's `position`."),
});
export const marketDataUpload = z.strictObject({
  assets,
  navs: navsUpload.shape.navs.optional(),
  positions: positionsUpload.shape.positions.optional(),
});
export type MarketDataUpload = z.output<typeof marketDataUpload>;

export const warnings = z.array(z.string()).describe('What was understood in a way that is worth checking.');

export const positionBreak = z.object({
  symbol: z.string(),
  booked: z.number().describe('What the books carried to the date.'),
  uploaded: z.number().describe('What stands.'),
});

export const marketDataView = z.object({
  tradeDate,
  assets: z.array(asset),
  navs: navs.nullable(),
  positions: positions.nullable(),
  breaks: z.array(positionBreak).describe('Where the positions given for the date differ from the books.'),
  updatedAt: timestamp,
  columns: columnsRead,
  warnings,
});
export type MarketDataView = z.output<typeof marketDataView>;

export const marketDay = z.object({ tradeDate, assets: z.int(), updatedAt: timestamp });
export type MarketDay = z.output<typeof marketDay>;
