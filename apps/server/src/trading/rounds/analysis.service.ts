import { Injectable } from '@nestjs/common';
import type { Analysis, NetLine } from '@netround/contract';
import { limitUse, type LimitUse, unitCost } from '@netround/protocol';
import type { StaffCaller } from '../../platform/caller';
import { FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { RoundRepository } from './round.repository';
import { TradedLists } from './traded-lists';

const NEAREST_ASSETS = 5;

/** A settled net by asset, and against the firm's limits. */
@Injectable()
export class AnalysisService {
  constructor(
    private readonly rounds: RoundRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
    private readonly traded: TradedLists,
  ) {}

  async get(caller: StaffCaller, id: string): Promise<Analysis | undefined> {
    const rebalance = await this.rebalances.find(caller, id);
    const { status, settledRound, round: lastRound } = rebalance;
    if (status === 'cancelled' || settledRound === null) return undefined;

    const { firm, assets } = await this.frozen.get(id);
    const { net: opening } = await this.rounds.planned(id, 0);
    const { net } = await this.traded.net(rebalance);
    const premium = lastRound === 0 ? undefined : (await this.rounds.prices(id, lastRound)).premium;

    const lines = assets.map(({ symbol, sector = null, price, dollarVolume }, j): NetLine => {
      const traded = Math.abs(net[j]) * firm.nav;
      return {
        symbol,
        sector,
        price,
        opening: opening[j],
        weight: net[j],
        participation: traded && traded / dollarVolume,
        premium: premium?.[j] ?? null,
        cost: traded && traded * unitCost(firm.costs, j, net[j]),
      };
    });
    return {
      assets: lines.filter((line) => line.opening !== 0 || line.weight !== 0),
      limits: nearest(limitUse(firm, net)),
    };
  }
}

/** Participation has an entry for every asset, of which only the highest say anything. */
function nearest(uses: LimitUse[]): LimitUse[] {
  const participation = uses.filter(({ limit }) => limit === 'participation').sort((a, b) => b.value - a.value);
  return [...participation.slice(0, NEAREST_ASSETS), ...uses.filter(({ limit }) => limit !== 'participation')];
}
