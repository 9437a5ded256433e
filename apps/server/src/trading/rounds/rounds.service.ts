import { Injectable } from '@nestjs/common';
import type { RebalanceSettings, RoundRef, RoundView } from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { Outbox } from '../../platform/jobs/outbox';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import { SumsService } from '../sealed/sums.service';
import { summaryOf } from './stored-plan';

/** Rounds as the firm sees them: when each ran, who answered, and what its net would cost. */
@Injectable()
export class RoundsService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly rebalances: RebalancesService,
    private readonly frozen: FrozenStore,
    private readonly sums: SumsService,
  ) {}

  async list(caller: StaffCaller, id: string): Promise<{ rounds: RoundView[] }> {
    const rebalance = await this.rebalances.find(caller, id);
    const { tables } = this.db;
    const where = { rebalanceId: id };
    const rows = await tables.round.findMany({
      where,
      select: { number: true, openedAt: true, deadline: true, closedAt: true, summary: true },
      orderBy: { number: 'asc' },
    });
    const answers = (rebalance.settings as RebalanceSettings).sealed
      ? await this.sums.answers(id, await this.frozen.get(id))
      : await tables.submission.findMany({ where, select: { round: true, managerId: true } });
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
      const round = await this.db.tables.round.findFirst({ where: { rebalanceId: id, number } });
      if (!round) throw notOpened(rebalance, number);
      const sum = number === rebalance.round && (await this.sums.current(id));
      if (rebalance.status !== 'open' || (round.closedAt && !sum))
        throw new Problem('round_closed', `Round ${number} is closed.`);
      tx.record('round.cut_short', id, { round: number });
      await (sum ? this.sums.closePhase(tx, sum, await this.frozen.get(id)) : this.stopTaking(tx, id, number));
      return this.list(caller, id);
    });
  }

  /** From here on the round's lists cannot change, and the planner is called for. */
  async stopTaking(tx: FirmTransaction, rebalanceId: string, number: number): Promise<void> {
    await this.db.sql`
      UPDATE "Round" SET "closedAt" = ${tx.now} WHERE "rebalanceId" = ${rebalanceId} AND number = ${number}`;
    await this.outbox.add('close-round', { firmId: tx.agent.firmId, rebalanceId, round: number });
  }
}

/** The refusal for a round that the rebalance has not reached. */
export function notOpened({ status, round }: Pick<Row.Rebalance, 'status' | 'round'>, number: number): Problem {
  if (status !== 'open') return new Problem('round_closed', `The rebalance is ${status}, and has no round ${number}.`);
  return new Problem('round_not_open', `Round ${number} has not opened. The rebalance is in round ${round}.`);
}

const withoutRound = <Summary extends { round: number }>({ round: _, ...rest }: Summary) => rest;
