import { Injectable } from '@nestjs/common';
import type { LastList, LastListQuery, Terms } from '@netround/contract';
import { isTradable } from '@netround/protocol';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { FrozenStore } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { linesOf } from '../rounds/submission-view';
import { SubmissionRepository } from '../rounds/submission.repository';

/** What a manager may want to know before it writes a list. */
@Injectable()
export class BriefingService {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly lists: SubmissionRepository,
  ) {}

  async terms(manager: ManagerCaller, id: string): Promise<Terms> {
    await this.rebalances.find(manager, id);
    const participant = await this.participants.find(id, manager.managerId);
    if (!participant) throw new Problem('not_invited', 'You were not invited to this rebalance.');
    const { assets, costWeight, borrowWeight } = await this.frozen.get(id);
    return {
      nav: participant.nav,
      costWeight,
      borrowWeight,
      assets: assets.map((asset) => {
        const { symbol, price, spread, dailyVolatility, dollarVolume, impact, dailyBorrowRate, lotSize } = asset;
        return {
          symbol,
          price,
          spread,
          dailyVolatility,
          dollarVolume,
          impact,
          dailyBorrowRate,
          lotSize,
          tradable: isTradable(asset),
        };
      }),
    };
  }

  async lastList(manager: ManagerCaller, { except }: LastListQuery): Promise<LastList> {
    const last = await this.lists.lastJoined(manager, except);
    if (!last) return { list: null };
    const word = (await this.lists.sent(last.id, manager.managerId, last.round))!;
    return {
      list: { rebalanceId: last.id, tradeDate: last.tradeDate, lines: linesOf(await this.frozen.get(last.id), word) },
    };
  }
}
