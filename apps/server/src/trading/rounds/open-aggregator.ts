import { Injectable, type OnModuleInit } from '@nestjs/common';
import { aggregate, firmCostAlone } from '@netround/protocol';
import { system } from '../../platform/caller';
import { Outbox } from '../../platform/jobs/outbox';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import type { Frozen } from '../rebalances/frozen';
import type { StoredRebalance } from '../rebalances/rebalance.repository';
import { RebalancesService } from '../rebalances/rebalances.service';
import { type AggregatedRound, Aggregators, type RoundAggregator, type RoundJob } from './round-aggregator';
import { RoundRepository } from './round.repository';
import { SubmissionRepository } from './submission.repository';

/** An open round's aggregate, from the lists that the service holds. */
@Injectable()
export class OpenAggregator implements RoundAggregator, OnModuleInit {
  constructor(
    private readonly aggregators: Aggregators,
    private readonly rounds: RoundRepository,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly rebalances: RebalancesService,
    private readonly lists: SubmissionRepository,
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

  async aggregate(job: RoundJob, { firm }: Frozen): Promise<AggregatedRound> {
    await this.stopTaking(job);
    const lists = await this.lists.all(job.rebalanceId, job.round);
    const openings = lists.map((list) => ({ ...list, weights: list.opening }));
    return {
      sums: aggregate(firm, lists),
      costAlone: () => firmCostAlone(firm, openings),
      awaitNext: (_, deadline) => this.outbox.add('close-round', { ...job, round: job.round + 1 }, deadline),
      end: (tx, rebalance, { status, outcome, logged }) => this.rebalances.end(tx, rebalance, status, outcome, logged),
    };
  }

  /** At a deadline nobody has closed the round yet. */
  private async stopTaking({ firmId, rebalanceId, round: number }: RoundJob): Promise<void> {
    if ((await this.rounds.times(rebalanceId, number)).closedAt) return;
    await this.transactions.run(system(firmId), (tx) => this.rounds.close(rebalanceId, number, tx.now));
  }
}
