import type { Firm, TradeList } from '@netround/protocol';
import { exactShares, type Instrument, wholeLots } from './lots';

export interface ManagerList extends TradeList {
  readonly managerId: string;
}

/** What was released earlier on the same date. The vectors are in shares, in the order of the assets. */
export interface Earlier {
  readonly net: Float64Array;
  readonly gross: Float64Array;
  /** What it adds to the shares that a sale can be marked long against. A buy counts once it fills, and a sale at once. */
  readonly cover: Float64Array;
  /** All of it, whether or not its assets are among these. */
  readonly dollars: number;
}

/** The planner's firm, with its assets as instruments in the same order. */
export interface TradingContext {
  readonly firm: Firm;
  readonly assets: readonly Instrument[];
  readonly earlier?: Earlier;
}

/** One line of the allocation statement: the shares that a manager gets if every order fills. */
export interface StatementLine {
  readonly managerId: string;
  /** An index into the firm's assets. */
  readonly asset: number;
  /** Signed, in whole lots, unless it closes a position. */
  readonly shares: number;
}

export interface RoundedLine extends StatementLine {
  /** The shares before rounding. */
  readonly exact: number;
}

/** Every trade of every list, rounded to whole lots by itself. */
export function roundLists(assets: readonly Instrument[], lists: readonly ManagerList[]): RoundedLine[] {
  return lists.flatMap(({ managerId, nav, assets: indices, weights }) =>
    Array.from(indices, (asset, i) => {
      const exact = exactShares(weights[i], nav, assets[asset]);
      return { managerId, asset, exact, shares: wholeLots(exact, assets[asset]) };
    }).filter(({ exact }) => exact !== 0),
  );
}

/** Crossing: what is left of the lines in each asset once they have traded with each other, in shares. */
export function netShares(assets: readonly Instrument[], lines: readonly StatementLine[]): Float64Array {
  const net = new Float64Array(assets.length);
  for (const { asset, shares } of lines) net[asset] += shares;
  return net;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
