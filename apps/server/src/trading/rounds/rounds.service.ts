import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Extension, RoundRef, RoundView } from '@netround/contract';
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

  /** Gives the managers more time. */
  extend(caller: StaffCaller, { id, round }: RoundRef, { seconds }: Extension): Promise<{ rounds: RoundView[] }> {
    return this.transactions.run(caller, async (tx) => {
      const rebalance = await this.rebalances.find(caller, id);
      if (round > rebalance.round) throw notOpened(rebalance, round);
      const isCurrent = rebalance.status === 'open' && round === rebalance.round;
      if (!isCurrent || !(await this.aggregators.for(rebalance).extend(tx, rebalance, seconds * 1000))) {
        throw new Problem('round_closed', `Round ${round} is closed.`);
      }
      const deadline = new Date(rebalance.deadline.getTime() + seconds * 1000);
      await this.rounds.extend(id, round, deadline);
      await this.rebalances.moveTo(id, round, deadline);
      tx.record('round.extended', id, { round, deadline: deadline.toISOString() });
      return this.list(caller, id);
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
