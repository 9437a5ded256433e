import type { Asset, GivenAsset } from '@netround/contract';
import { z } from 'zod';
import { AssetFinder } from './asset-finder';

/** What one upload, opening or release says of a day. What it leaves out stays as it was. */
export const notice = z.object({
  assets: z
    .array(
      z.object({
        symbol: z.string(),
        position: z.number().optional(),
        halted: z.boolean().optional(),
        restricted: z.boolean().optional(),
      }),
    )
    .optional(),
  /** All that the firm holds: an asset that is not in it has no position. */
  book: z.array(z.object({ symbol: z.string(), position: z.number() })).optional(),
});
export type Notice = z.output<typeof notice>;

/** Nothing if it says nothing. */
export function noticeOf(given: Notice['assets'] = [], book?: Notice['book']): Notice | undefined {
  const assets = given
    .map(({ symbol, position, halted, restricted }) => ({ symbol, position, halted, restricted }))
    .filter(({ position, halted, restricted }) => (position ?? halted ?? restricted) !== undefined);
  return assets.length > 0 || book ? { assets, book } : undefined;
}

/** Some assets as the day's notices leave them. */
export interface DayState {
  readonly assets: Asset[];
  /** Whether each has a position that somebody gave. The others have 0. */
  readonly hasPosition: boolean[];
  /** Why each position of the latest book that fits no asset was left out. */
  readonly unmatched: string[];
}

/** `notices` are oldest first. */
export function applyNotices(given: readonly GivenAsset[], notices: readonly Notice[]): DayState {
  const assets = given.map((asset) => ({ ...asset, position: asset.position ?? 0 }));
  const hasPosition = assets.map(({ position }) => position !== 0);
  const finder = new AssetFinder(assets);
  let unmatched: string[] = [];

  for (const { assets: lines = [], book } of notices) {
    for (const { symbol, position, ...flags } of lines) {
      const j = finder.only(symbol);
      for (const flag of ['halted', 'restricted'] as const) {
        // Better to stop one asset too many. Only one that is named beyond doubt is let go again.
        if (flags[flag]) for (const k of finder.any(symbol)) assets[k][flag] = true;
        else if (flags[flag] === false && j !== undefined) assets[j][flag] = false;
      }
      if (position !== undefined && j !== undefined) [assets[j].position, hasPosition[j]] = [position, true];
    }
    if (!book) continue;

    const held = new Map<number, number>();
    unmatched = [];
    for (const { symbol, position } of book) {
      const j = finder.only(symbol);
      if (j !== undefined) held.set(j, position + (held.get(j) ?? 0));
      else if (position !== 0) unmatched.push(finder.whyNot(symbol));
    }
    assets.forEach((asset, j) => (asset.position = held.get(j) ?? 0));
    // A book that fits none of the assets is more likely the wrong file than a firm that holds nothing.
    hasPosition.fill(held.size > 0);
  }
  return { assets, hasPosition, unmatched };
}
