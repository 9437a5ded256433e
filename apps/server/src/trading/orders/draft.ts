import { type Asset, type Finding, firmFrom, type LeftOutAsset } from '@netround/contract';
import { type CheckedLines, listIdFor, netShares, type Order, ordersFor } from '@netround/execution';
import { Problem } from '../../platform/problem';
import { restrict } from '../days/findings';
import type { ReleaseFacts } from './release-facts';

/** Far past any real order, and small enough that every manager's lines add up exactly in a double. */
const MAX_SHARES = 1e12;

/** The orders that a release would send, and their statement. */
export interface DraftOrders {
  readonly listId: string;
  readonly orders: readonly Order[];
  /** In shares. */
  readonly net: Float64Array;
  readonly checked: CheckedLines;
  /** The assets that somebody wanted to trade and that may not be traded, by their place. */
  readonly leftOut: ReadonlyMap<number, LeftOutAsset>;
  readonly findings: readonly Finding[];
}

export function draftOrders(facts: ReleaseFacts): DraftOrders {
  const { rebalance, frozen, firm, wanted, accepted, day, earlier } = facts;
  const { assets: current, findings } = restrict(day.assets, facts.restricted);
  const leftOut = new Map<number, LeftOutAsset>();
  for (const { asset: j, shares } of wanted.lines) {
    const { symbol, restricted, halted } = current[j];
    if (restricted || halted) leftOut.set(j, { symbol, reason: restricted ? 'restricted' : 'halted' });
    else if (Math.abs(shares) > MAX_SHARES)
      throw new Problem('absurd_amount', `A trade in ${symbol} comes to over a trillion shares. Check its price.`);
  }

  const holding = (more: Float64Array): Asset[] =>
    frozen.assets.map((asset, j) => ({ ...asset, position: current[j].position + more[j] }));
  const assets = holding(earlier.net);
  const context = { firm: firmFrom({ ...frozen, assets, limits: firm.limits }), assets, earlier };
  const checked = wanted.check(
    context,
    wanted.lines.filter(({ asset }) => !leftOut.has(asset)),
    accepted,
  );

  const net = netShares(assets, checked.lines);
  const marked = (listId: string): Order[] => ordersFor(listId, holding(earlier.cover), net);
  const listId = listIdFor(rebalance.id, marked(''));
  return { listId, orders: marked(listId), net, checked, leftOut, findings };
}
