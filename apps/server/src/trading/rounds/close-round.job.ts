import { Injectable, type OnModuleInit } from '@nestjs/common';
import { closedRecord, signalRecord } from '@netround/audit';
import { isSettlement, type Plan, type Prices } from '@netround/protocol';
import { system } from '../../platform/caller';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { type Live, RebalanceRepository } from '../rebalances/rebalance.repository';
import { type Ending, RebalancesService } from '../rebalances/rebalances.service';
import { Planner } from './planner';
import { type AggregatedRound, Aggregators, type RoundJob } from './round-aggregator';
import { RoundRepository } from './round.repository';

/**
 * The planner's turn: gather the round's net, take the z-update and the dual update, then open the next round or settle.
 * It may be queued twice, for a round's deadline and as soon as the round stops taking lists. Whichever runs first does
 * the work, and any other finds that the rebalance has moved on.
 */
@Injectable()
export class CloseRoundJob implements JobHandler<'close-round'>, OnModuleInit {
  constructor(
    private readonly stored: RebalanceRepository,
    private readonly transactions: FirmTransactions,
    private readonly workers: Workers,
    private readonly rebalances: RebalancesService,
    private readonly frozen: FrozenStore,
    private readonly aggregators: Aggregators,
    private readonly plans: RoundRepository,
    private readonly planner: Planner,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-round', this);
  }

  async run(job: RoundJob): Promise<void> {
    const { rebalanceId } = job;
    if (!(await this.stillCurrent(job))) return;
    const frozen = await this.frozen.get(rebalanceId);
    const { firm, settings } = frozen;

    // Once gathered the lists can no longer change, so the arithmetic needs no lock.
    const aggregated = await this.aggregators.for(frozen).aggregate(job, frozen);
    if (!aggregated) return;
    const { sums } = aggregated;
    const previous = await this.plans.before(job, sums.managers);
    const plan = await this.planner.closeRound(firm, settings, sums, previous);

    await this.ifStillCurrent(job, async (tx, rebalance) => {
      if (!(await this.plans.keep(job, plan))) return;
      await aggregated.keep?.(tx);
      tx.record('round.closed', rebalanceId, closedRecord(firm, sums, plan));

      const hasQuorum = sums.managers >= settings.quorum;
      if (hasQuorum && !isSettlement(plan.next)) await this.openNext(tx, job, frozen, plan.next, aggregated);
      else await aggregated.end(tx, rebalance, endingOf(plan, hasQuorum, aggregated.costsApart()));
    });
  }

  giveUp(job: RoundJob): Promise<void> {
    const note = `The planner could not close round ${job.round}. The operator's log has the cause.`;
    return this.ifStillCurrent(job, (tx, rebalance) =>
      this.rebalances.end(tx, rebalance, 'fail', { note }, { round: job.round }),
    );
  }

  private async openNext(
    tx: FirmTransaction,
    job: RoundJob,
    frozen: Frozen,
    prices: Prices,
    aggregated: AggregatedRound,
  ): Promise<void> {
    const deadline = new Date(tx.now.getTime() + frozen.settings.roundTimeoutSeconds * 1000);
    await this.plans.open(job.rebalanceId, job.round + 1, tx.now, deadline, prices);
    await this.stored.moveTo(job.rebalanceId, job.round + 1, deadline);
    await aggregated.awaitNext(tx, deadline, prices);
    const signal = signalRecord(frozen.firm, job.round + 1, prices);
    tx.record('round.opened', job.rebalanceId, { ...signal, deadline: deadline.toISOString() });
  }

  private stillCurrent({ rebalanceId, round }: RoundJob): Promise<Live | undefined> {
    return this.stored.openIn(rebalanceId, round);
  }

  private ifStillCurrent(
    job: RoundJob,
    work: (tx: FirmTransaction, rebalance: Live) => Promise<unknown>,
  ): Promise<void> {
    return this.transactions.run(system(job.firmId), async (tx) => {
      const rebalance = await this.stillCurrent(job);
      if (rebalance) await work(tx, rebalance);
    });
  }
}

function endingOf({ history, next }: Plan, hasQuorum: boolean, apart: Ending['outcome']): Ending {
  const settlement =
    hasQuorum && isSettlement(next)
      ? next
      : { round: 0, reason: 'no_quorum', breaches: history[0].breaches, shadowRound: undefined };
  const [settled, shadow] = [history[settlement.round], history[settlement.shadowRound ?? -1]];
  const outcome = {
    settledRound: settlement.round,
    settleReason: settlement.reason,
    ...apart,
    costOpening: history[0].cost,
    costFinal: settled.cost,
    alphaBound: settled.managersBound ?? null,
    costShadow: shadow?.cost ?? null,
    alphaShadow: shadow?.managersBound ?? null,
  };
  const status = hasQuorum && settlement.breaches.length === 0 ? 'completed' : 'needs_review';
  return { status, outcome, logged: { ...settlement } };
}
