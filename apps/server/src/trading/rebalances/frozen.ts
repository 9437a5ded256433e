import { Injectable } from '@nestjs/common';
import { firmFrom, type FrozenInputs } from '@netround/contract';
import type { Firm } from '@netround/protocol';
import { type SymbolMatch, symbolMatcher } from '@netround/tables';
import { LRUCache } from 'lru-cache';
import { Problem } from '../../platform/problem';
import { RebalanceRepository } from './rebalance.repository';

/** A day's assets, and how to find them. */
export interface DayMarket {
  readonly assets: FrozenInputs['assets'];
  readonly indexOf: ReadonlyMap<string, number>;
  /** The asset that a symbol means, however a person spelt it. */
  readonly match: (written: string) => SymbolMatch;
  readonly whyUnknown: (written: string) => string;
}

/** A rebalance's frozen inputs, and what follows from them. */
export interface Frozen extends FrozenInputs, Omit<DayMarket, 'assets'> {
  readonly firm: Firm;
}

export function dayMarket(assets: DayMarket['assets']): DayMarket {
  let matcher: DayMarket['match'] | undefined;
  const match: DayMarket['match'] = (written) => (matcher ??= symbolMatcher(assets))(written);
  return {
    assets,
    indexOf: new Map(assets.map(({ symbol }, j) => [symbol, j])),
    match,
    whyUnknown: (written) => {
      const found = match(written);
      return 'message' in found
        ? found.message
        : `${written} is not in today's market data. Did you mean ${found.symbol}?`;
    },
  };
}

const CACHED_ASSETS = 200_000;

/** Frozen inputs never change, so each process parses them once. The caller has checked whose rebalance it is. */
@Injectable()
export class FrozenStore {
  private readonly cache = new LRUCache<string, Frozen>({
    maxSize: CACHED_ASSETS,
    sizeCalculation: ({ assets, managers }) => assets.length + managers.length + 50,
  });

  constructor(private readonly rebalances: RebalanceRepository) {}

  async get(rebalanceId: string): Promise<Frozen> {
    const cached = this.cache.get(rebalanceId);
    if (cached) return cached;

    const inputs = await this.rebalances.inputs(rebalanceId);
    const frozen: Frozen = { ...inputs, ...dayMarket(inputs.assets), firm: firmFrom(inputs) };
    this.cache.set(rebalanceId, frozen);
    return frozen;
  }
}

/** For what only a service that holds the lists could do. */
export function refuseIfSealed({ settings }: Frozen): void {
  if (!settings.sealed) return;
  const reason = "This rebalance is sealed, so the service neither takes nor holds a manager's lists or shares.";
  throw new Problem('rebalance_is_sealed', `${reason} Each manager's client library keeps its own.`);
}
