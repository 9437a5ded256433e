import { Injectable } from '@nestjs/common';
import type { RoundRef, SignalView } from '@netround/contract';
import { signalFor } from '@netround/protocol';
import type { ManagerCaller } from '../platform/caller';
import { Problem } from '../platform/problem';
import { LongPoll, type Patience } from '../platform/steps/long-poll';
import { FrozenStore } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import { advances } from './advances';
import { Lists } from './lists';
import { RoundsService } from './rounds.service';
import { pricesOf } from './stored-plan';

@Injectable()
export class SignalsService {
  constructor(
    private readonly longPoll: LongPoll,
    private readonly rebalances: RebalancesService,
    private readonly frozen: FrozenStore,
    private readonly rounds: RoundsService,
    private readonly lists: Lists,
  ) {}

  /** A manager's signal for a round, or nothing if that round has not opened in time. */
  get(manager: ManagerCaller, ref: RoundRef, patience: Patience): Promise<SignalView | undefined> {
    return this.longPoll.until(manager.firmId, advances(ref.id), patience, () => this.read(manager, ref));
  }

  private async read(manager: ManagerCaller, { id, round: number }: RoundRef): Promise<SignalView | undefined> {
    const rebalance = await this.rebalances.find(manager, id);
    const { openedAt } = await this.lists.admit(manager, id);
    const { firm, settings } = await this.frozen.get(id);

    if (number > 0 && rebalance.round > 0 && !openedAt) {
      throw new Problem('no_such_round', 'You missed the opening, so you sit this rebalance out.');
    }
    if (number > rebalance.round) {
      const lastRound = Object.keys(firm.limits ?? {}).length > 0 ? settings.maxRounds : settings.rounds;
      if (rebalance.status === 'open' && number <= lastRound) return undefined;
      throw new Problem('no_such_round', `There will be no round ${number}. Fetch the result.`);
    }

    const round = await this.rounds.findOpened(rebalance, number);
    const deadline = round.deadline.toISOString();
    if (number === 0) return { round: 0, deadline, adjustments: [] };

    const last = (await this.lists.of(id, manager.managerId, number - 1))!;
    const { premium, stiffness, anchor } = signalFor(firm, pricesOf(round), last);
    const adjustments = Array.from(last.assets, (j, i) => ({
      symbol: firm.assets[j].symbol,
      premium: premium[i],
      stiffness: stiffness[i],
      anchor: anchor[i],
    }));
    return { round: number, deadline, adjustments };
  }
}
