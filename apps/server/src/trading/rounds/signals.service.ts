import { Injectable } from '@nestjs/common';
import type { RoundRef, SignalView } from '@netround/contract';
import { signalFor } from '@netround/protocol';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { LongPoll, type WaitOptions } from '../../platform/transactions/long-poll';
import { FrozenStore } from '../rebalances/frozen';
import { advances } from './advances';
import { WHY_OUT } from './marks';
import { pricesOf } from './stored-plan';
import { SubmissionRepository } from './submission.repository';

@Injectable()
export class SignalsService {
  constructor(
    private readonly longPoll: LongPoll,
    private readonly frozen: FrozenStore,
    private readonly lists: SubmissionRepository,
  ) {}

  /** A manager's signal for a round, or nothing if that round has not opened in time. */
  get(manager: ManagerCaller, ref: RoundRef, wait: WaitOptions): Promise<SignalView | undefined> {
    return this.longPoll.until(manager.firmId, advances(ref.id), wait, () => this.read(manager, ref));
  }

  private async read(manager: ManagerCaller, ref: RoundRef): Promise<SignalView | undefined> {
    const { id, round: number } = ref;
    const { rebalance, participant, round, before } = await this.lists.context(manager, ref);
    const { firm, settings } = await this.frozen.get(id);

    if (participant.out && number > 0) throw new Problem('no_such_round', WHY_OUT[participant.out]);
    if (number > 0 && rebalance.round > 0 && !participant.openedAt) {
      throw new Problem('no_such_round', 'You missed the opening, so you sit this rebalance out.');
    }
    if (!round) {
      const lastRound = Object.keys(firm.limits ?? {}).length > 0 ? settings.maxRounds : settings.rounds;
      if (rebalance.status === 'open' && number <= lastRound) return undefined;
      throw new Problem('no_such_round', `There will be no round ${number}. Fetch the result.`);
    }

    const deadline = round.deadline.toISOString();
    if (!before) return { round: 0, deadline, adjustments: [] };

    const { premium, stiffness, anchor } = signalFor(firm, pricesOf(round), before);
    const adjustments = Array.from(before.assets, (j, i) => ({
      symbol: firm.assets[j].symbol,
      premium: premium[i],
      stiffness: stiffness[i],
      anchor: anchor[i],
    }));
    return { round: number, deadline, adjustments };
  }
}
