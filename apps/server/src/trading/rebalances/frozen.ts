import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { firmFrom, type FrozenInputs } from '@netround/contract';
import type { Firm } from '@netround/protocol';
import { type SymbolMatch, symbolMatcher } from '@netround/tables';
import { Database } from '../../platform/database/database';

/** A rebalance's frozen inputs, and what follows from them. */
export interface Frozen extends FrozenInputs {
  readonly firm: Firm;
  readonly indexOf: ReadonlyMap<string, number>;
  readonly navOf: ReadonlyMap<string, number>;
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

  constructor(private readonly db: Database) {}

  async get(rebalanceId: string): Promise<Frozen> {
    const cached = this.cache.get(rebalanceId);
    if (cached) return cached;

    const { json } = await this.db.tables.rebalanceInputs.findUniqueOrThrow({ where: { rebalanceId } });
    const inputs = JSON.parse(json) as FrozenInputs;
    let matcher: Frozen['match'] | undefined;
    const frozen: Frozen = {
      ...inputs,
      firm: firmFrom(inputs),
      indexOf: new Map(inputs.assets.map(({ symbol }, j) => [symbol, j])),
      navOf: new Map(inputs.managers.map(({ id, nav }) => [id, nav])),
      match: (written) => (matcher ??= symbolMatcher(frozen.indexOf.keys()))(written),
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
