import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { RoundRef, RoundView } from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { Aggregators } from './round-aggregator';
import { RoundRepository } from './round.repository';
import { summaryOf } from './stored-plan';

/** Rounds as the firm sees them: when each ran, who answered, and what its net would cost. */
@Injectable()
export class RoundsService implements OnModuleInit {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly rounds: RoundRepository,
    private readonly frozen: FrozenStore,
    private readonly aggregators: Aggregators,
  ) {}

  onModuleInit(): void {
    this.transactions.on('rebalance.opened', (tx, { rebalanceId }) => this.begin(tx, rebalanceId!));
  }

  async list(caller: StaffCaller, id: string): Promise<{ rounds: RoundView[] }> {
    await this.rebalances.find(caller, id);
    const frozen = await this.frozen.get(id);
    const rows = await this.rounds.all(id);
    const answers = await this.aggregators.for(frozen).answers(id, frozen);
    const rounds = rows.map((row) => ({
      round: row.number,
      openedAt: row.openedAt.toISOString(),
      deadline: row.deadline.toISOString(),
      closedAt: row.closedAt?.toISOString() ?? null,
      answered: answers.filter(({ round }) => round === row.number).map(({ managerId }) => managerId),
      summary: row.summary === null ? null : withoutRound(summaryOf(row)),
    }));
    return { rounds };
  }

  /** Ends a round now, as its deadline would. In a sealed rebalance it ends the step that is being waited for. */
  closeEarly(caller: StaffCaller, { id, round: number }: RoundRef): Promise<{ rounds: RoundView[] }> {
    return this.transactions.run(caller, async (tx) => {
      const rebalance = await this.rebalances.find(caller, id);
      if (number > rebalance.round) throw notOpened(rebalance, number);
      const frozen = await this.frozen.get(id);
      const isCurrent = rebalance.status === 'open' && number === rebalance.round;
      tx.record('round.cut_short', id, { round: number });
      if (isCurrent && (await this.aggregators.for(frozen).cutShort(tx, rebalance, frozen)))
        return this.list(caller, id);
      throw new Problem('round_closed', `Round ${number} is closed.`);
    });
  }

  private async begin(tx: FirmTransaction, id: string): Promise<void> {
    const { deadline } = await this.rebalances.find(tx.agent, id);
    const frozen = await this.frozen.get(id);
    await this.rounds.open(id, 0, tx.now, deadline);
    await this.aggregators.for(frozen).begin(tx, id, frozen, deadline);
  }
}

/** The refusal for a round that the rebalance has not reached. */
export function notOpened({ status, round }: Pick<StoredRebalance, 'status' | 'round'>, number: number): Problem {
  if (status !== 'open') return new Problem('round_closed', `The rebalance is ${status}, and has no round ${number}.`);
  return new Problem('round_not_open', `Round ${number} has not opened. The rebalance is in round ${round}.`);
}

const withoutRound = <Summary extends { round: number }>({ round: _, ...rest }: Summary) => rest;
