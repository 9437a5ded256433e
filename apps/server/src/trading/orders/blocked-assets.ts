import { Injectable } from '@nestjs/common';
import { type Asset, type LeftOutAsset, spelling } from '@netround/contract';
import { FirmRepository } from '../../firm/firms/firm.repository';
import { Problem } from '../../platform/problem';
import { DayRepository } from '../days/day.repository';
import type { Frozen } from '../rebalances/frozen';
import type { StoredRebalance } from '../rebalances/rebalance.repository';

/** What may not be traded at the moment of a release, whatever held when the rebalance opened. */
@Injectable()
export class BlockedAssets {
  constructor(
    private readonly firms: FirmRepository,
    private readonly days: DayRepository,
  ) {}

  /** By index into the frozen assets. `named` are the halts in the request. */
  async now(
    rebalance: StoredRebalance,
    { assets }: Frozen,
    named: readonly string[],
  ): Promise<Map<number, LeftOutAsset>> {
    assertKnown(assets, named);
    const firm = await this.firms.get(rebalance.firmId);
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

  private async uploadedSinceOpening({ firmId, tradeDate, createdAt }: StoredRebalance): Promise<Asset[]> {
    const day = await this.days.uploads(firmId, tradeDate);
    return day && day.updatedAt >= createdAt ? (day.assets ?? []) : [];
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
