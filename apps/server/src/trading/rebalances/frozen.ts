import { Injectable } from '@nestjs/common';
import { firmFrom, type FrozenInputs } from '@netround/contract';
import type { Firm } from '@netround/protocol';
import { type SymbolMatch, symbolMatcher } from '@netround/tables';
import { LRUCache } from 'lru-cache';
import { Problem } from '../../platform/problem';
import { RebalanceRepository } from './rebalance.repository';

/** A rebalance's frozen inputs, and what follows from them. */
export interface Frozen extends FrozenInputs {
  readonly firm: Firm;
  readonly indexOf: ReadonlyMap<string, number>;

  /** The asset that a symbol means, however a person spelt it. */
  readonly match: (written: string) => SymbolMatch;
  readonly whyUnknown: (written: string) => string;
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
    let matcher: Frozen['match'] | undefined;
    const frozen: Frozen = {
      ...inputs,
      firm: firmFrom(inputs),
      indexOf: new Map(inputs.assets.map(({ symbol }, j) => [symbol, j])),

      match: (written) => (matcher ??= symbolMatcher(inputs.assets))(written),
      whyUnknown: (written) => {
        const found = frozen.match(written);
        return 'message' in found
          ? found.message
          : `${written} is not in today's market data. Did you mean ${found.symbol}?`;
      },
    };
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
