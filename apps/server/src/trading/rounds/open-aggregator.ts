import { Injectable, type OnModuleInit } from '@nestjs/common';
import { aggregate, type Firm } from '@netround/protocol';
import { system } from '../../platform/caller';
import { Outbox } from '../../platform/jobs/outbox';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import type { Frozen } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import type { Live, StoredRebalance } from '../rebalances/rebalance.repository';
import { type Ending, RebalancesService } from '../rebalances/rebalances.service';
import { cutBacksAmong } from './cut-back';
import { type AggregatedRound, Aggregators, type RoundAggregator, type RoundJob } from './round-aggregator';
import { RoundRepository } from './round.repository';
import { StandIn } from './stand-in';
import { SubmissionRepository } from './submission.repository';
import { costsApartOf, costsOf } from './traded-lists';

/** An open round's aggregate, from the lists that the service holds. */
@Injectable()
export class OpenAggregator implements RoundAggregator, OnModuleInit {
  constructor(
    private readonly aggregators: Aggregators,
    private readonly rounds: RoundRepository,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly rebalances: RebalancesService,
    private readonly participants: ParticipantRepository,
    private readonly lists: SubmissionRepository,
    private readonly standIn: StandIn,
  ) {}

  onModuleInit(): void {
    this.aggregators.register('open', this);
  }

  begin({ agent }: FirmTransaction, rebalanceId: string, _: Frozen, deadline: Date): Promise<void> {
    return this.outbox.add('close-round', { firmId: agent.firmId, rebalanceId, round: 0 }, deadline);
  }

  answers(rebalanceId: string): Promise<{ round: number; managerId: string }[]> {
    return this.lists.answers(rebalanceId);
  }

  /** From here on the round's lists cannot change, and the planner is called for. */
  async cutShort(tx: FirmTransaction, { id, round }: Pick<StoredRebalance, 'id' | 'round'>): Promise<boolean> {
    if (!(await this.rounds.close(id, round, tx.now))) return false;
    await this.outbox.add('close-round', { firmId: tx.agent.firmId, rebalanceId: id, round });
    return true;
  }

  async closeIfAnswered(tx: FirmTransaction, ref: Pick<StoredRebalance, 'id' | 'round'>): Promise<void> {
    if (await this.participants.allHaveAnswered(ref.id, ref.round)) await this.cutShort(tx, ref);
  }

  /** The job that waits for the old deadline finds the new one. */
  async extend(_: FirmTransaction, { id, round }: StoredRebalance): Promise<boolean> {
    return !(await this.rounds.times(id, round)).closedAt;
  }

  async aggregate(job: RoundJob, frozen: Frozen): Promise<AggregatedRound | undefined> {
    const { firm, settings } = frozen;
    if (!(await this.stopTaking(job))) return undefined;
    const { rebalanceId, round } = job;
    const all = await this.lists.all(rebalanceId, round);
    const lists = all.filter(({ out }) => !out);
    const earliest = Math.min(round, Math.max(0, ...all.map(({ wordRound }) => wordRound)));

    return {
      // The planner's steps depend on how many managers opened, so one that goes out later still counts, with no list.
      sums: {
        ...aggregate(firm, lists, round === 0 ? settings : {}),
        managers: round === 0 ? lists.length : all.length,
        ...(earliest > 0 && { earliest }),
      },
      costsApart: () => costsApartOf(firm, lists),
      keep: async () => {
        for (const { managerId, out } of round === 0 ? all : []) if (out) await this.forget(rebalanceId, managerId);
      },
      awaitNext: async (tx, deadline, prices) => {
        await this.outbox.add('close-round', { ...job, round: round + 1 }, deadline);
        const next = { id: rebalanceId, round: round + 1 };
        // One that was out when the opening closed is gone. Any other may yet come back.
        if (await this.standIn.answer(next, frozen, prices, round === 0 ? lists : all))
          await this.closeIfAnswered(tx, next);
      },
      end: async (tx, rebalance, ending) => {
        await this.participants.compared(rebalanceId, cutBacksAmong(lists));
        await this.end(tx, firm, rebalance, ending);
      },
    };
  }

  /** One that was out when the opening closed never opened. */
  private async forget(rebalanceId: string, managerId: string): Promise<void> {
    await this.lists.deleteAll(rebalanceId, managerId);
    await this.participants.update(rebalanceId, managerId, { lastRound: null, final: false });
  }

  /** The planner's costs are those of the rounds' nets. Where lists were corrected or taken out, they are worked out again. */
  private async end(tx: FirmTransaction, firm: Firm, rebalance: Live, ending: Ending): Promise<void> {
    const { outcome } = ending;
    const hasChanged = (await this.participants.all(rebalance.id)).some(
      ({ out, wordRound }) => out !== null || wordRound > 0,
    );
    const lists = hasChanged ? await this.lists.all(rebalance.id, outcome.settledRound!) : undefined;
    const costs =
      lists &&
      costsOf(
        firm,
        lists.filter(({ out }) => !out),
      );
    await this.rebalances.settle(tx, rebalance, { ...ending, outcome: { ...outcome, ...costs } });
  }

  /** At a deadline nobody has closed the round yet. False if the deadline has moved, and the job with it. */
  private async stopTaking(job: RoundJob): Promise<boolean> {
    const { firmId, rebalanceId, round } = job;
    if ((await this.rounds.times(rebalanceId, round)).closedAt) return true;
    return this.transactions.run(system(firmId), async (tx) => {
      const { closedAt, deadline } = await this.rounds.times(rebalanceId, round);
      const isDue = closedAt !== null || tx.now >= deadline;
      await (isDue ? this.rounds.close(rebalanceId, round, tx.now) : this.outbox.add('close-round', job, deadline));
      return isDue;
    });
  }
}
