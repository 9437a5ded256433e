import { Injectable } from '@nestjs/common';
import { type Asset, type LeftOutAsset, spelling } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { Problem } from '../../platform/problem';
import type { Frozen } from '../rebalances/frozen';

/** What may not be traded at the moment of a release, whatever held when the rebalance opened. */
@Injectable()
export class BlockedAssets {
  constructor(private readonly db: Database) {}

  /** By index into the frozen assets. `named` are the halts in the request. */
  async now(
    rebalance: Row.Rebalance,
    { assets }: Frozen,
    named: readonly string[],
  ): Promise<Map<number, LeftOutAsset>> {
    assertKnown(assets, named);
    const firm = await this.db.tables.firm.findUniqueOrThrow({ where: { id: rebalance.firmId } });
    const uploaded = await this.uploadedSinceOpening(rebalance);
    const flagged = (flag: LeftOutAsset['reason']) =>
      uploaded.filter((asset) => asset[flag]).map(({ symbol }) => symbol);
    const restricted = new Set([...firm.restricted, ...flagged('restricted')].map(spelling));
    const halted = new Set([...named, ...flagged('halted')].map(spelling));

    const blocked = new Map<number, LeftOutAsset>();
    assets.forEach(({ symbol }, j) => {
      if (restricted.has(spelling(symbol))) blocked.set(j, { symbol, reason: 'restricted' });
      else if (halted.has(spelling(symbol))) blocked.set(j, { symbol, reason: 'halted' });
    });
    return blocked;
  }

  private async uploadedSinceOpening({ firmId, tradeDate, createdAt }: Row.Rebalance): Promise<Asset[]> {
    const day = await this.db.tables.marketData.findFirst({
      where: { firmId, tradeDate, updatedAt: { gte: createdAt } },
      select: { assets: true },
    });
    return JSON.parse(day?.assets ?? '[]') as Asset[];
  }
}

/** A misspelt halt would let the asset trade. */
function assertKnown(assets: readonly Asset[], named: readonly string[]): void {
  const known = new Set(assets.map(({ symbol }) => spelling(symbol)));
  const faults = named.flatMap((symbol, i) =>
    known.has(spelling(symbol))
      ? []
      : { field: `halted[${i}]`, symbol, message: `${symbol} is not in the market data` },
  );
  if (faults.length > 0) throw Problem.of('unknown_symbol', faults);
}
