import type { Asset, RebalanceView, UntradableAsset } from '@netround/contract';
import { isTradable } from '@netround/protocol';
import type { StoredRebalance } from './rebalance.repository';
import { stageOf } from './status';

export function rebalanceView(rebalance: StoredRebalance): RebalanceView {
  const { id, tradeDate, status, round, deadline, createdAt, endedAt } = rebalance;
  return {
    id,
    tradeDate,
    status,
    stage: stageOf(rebalance),
    round,
    deadline: status === 'open' ? deadline.toISOString() : null,
    createdAt: createdAt.toISOString(),
    endedAt: endedAt?.toISOString() ?? null,
    releasedAt: rebalance.releasedAt?.toISOString() ?? null,
    bookedAt: rebalance.bookedAt?.toISOString() ?? null,
    signal: 'admm',
    limitRule: 'doubling',
    ...rebalance.settings,
  };
}

export function untradableOf(assets: readonly Asset[]): UntradableAsset[] {
  return assets
    .filter((asset) => !isTradable(asset))
    .map(({ symbol, restricted, halted }) => ({
      symbol,
      reason: restricted ? 'restricted' : halted ? 'halted' : 'no_volume',
    }));
}
