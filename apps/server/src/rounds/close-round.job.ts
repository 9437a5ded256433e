import { Injectable, type OnModuleInit } from '@nestjs/common';
import { closedRecord, signalRecord } from '@netround/audit';
import { aggregate, firmCostAlone, isSettlement, type Plan, type Prices } from '@netround/protocol';
import { system } from '../platform/caller';
import { Database, type Row } from '../platform/database/database';
import type { JobData } from '../platform/jobs/job-kinds';
import { Outbox } from '../platform/jobs/outbox';
import { type JobHandler, Workers } from '../platform/jobs/workers';
import type { Step } from '../platform/steps/step';
import { Steps } from '../platform/steps/steps';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import { Lists, type StoredList } from './lists';
import { Planner } from './planner';
import { planOf, priceColumns, stateColumns, summaryOf } from './stored-plan';

type Job = JobData['close-round'];

/**
 * The planner's turn: net the round's lists, take the z-update and the dual update, then open the next round or settle.
 * It is queued for a round's deadline, and again as soon as the round stops taking lists. Whichever runs first does
 * the work, and any other finds that the rebalance has moved on.
 */
@Injectable()
export class CloseRoundJob implements JobHandler<'close-round'>, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
    private readonly outbox: Outbox,
    private readonly workers: Workers,
    private readonly rebalances: RebalancesService,
    private readonly frozen: FrozenStore,
    private readonly lists: Lists,
    private readonly planner: Planner,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-round', this);
  }

  async run(job: Job): Promise<void> {
    const { rebalanceId, round: number } = job;
    if (!(await this.stillCurrent(job))) return;
    const round = await this.closed(job);

    // The lists can no longer change, so the arithmetic needs no lock.
    const frozen = await this.frozen.get(rebalanceId);
    const lists = await this.lists.all(rebalanceId, number);
    const sums = aggregate(frozen.firm, lists);
    const previous = number === 0 ? undefined : await this.planBefore(round, lists.length);
    const plan = await this.planner.closeRound(frozen.firm, frozen.settings, sums, previous);

    await this.ifStillCurrent(job, async (step, rebalance) => {
      await this.db.tables.round.updateMany({ where: { rebalanceId, number }, data: stateColumns(plan) });
      step.record('round.closed', rebalanceId, closedRecord(frozen.firm, sums, plan));
      if (lists.length < frozen.settings.quorum || isSettlement(plan.next)) {
        await this.settle(step, rebalance, frozen, plan, lists);
      } else {
        await this.openNext(step, rebalance, frozen, plan.next);
      }
    });
  }

  giveUp(job: Job): Promise<void> {
    const note = `The planner could not close round ${job.round}. The operator's log has the cause.`;
    return this.ifStillCurrent(job, (step, rebalance) =>
      this.rebalances.end(step, rebalance, 'failed', { note }, { round: job.round }),
    );
  }

  private async openNext(
    step: Step,
    { id, firmId, round }: Row.Rebalance,
    frozen: Frozen,
    prices: Prices,
  ): Promise<void> {
    const number = round + 1;
    const deadline = new Date(step.now.getTime() + frozen.settings.roundTimeoutSeconds * 1000);
    await this.db.tables.round.createMany({
      data: { rebalanceId: id, number, openedAt: step.now, deadline, ...priceColumns(prices) },
    });
    await this.db.tables.rebalance.updateMany({ where: { id }, data: { round: number, deadline } });
    await this.outbox.add('close-round', { firmId, rebalanceId: id, round: number }, deadline);
    step.record('round.opened', id, { ...signalRecord(frozen.firm, number, prices), deadline: deadline.toISOString() });
  }

  private async settle(
    step: Step,
    rebalance: Row.Rebalance,
    frozen: Frozen,
    { history, next }: Plan,
    lists: StoredList[],
  ): Promise<void> {
    const hasQuorum = lists.length >= frozen.settings.quorum;
    const settlement =
      hasQuorum && isSettlement(next)
        ? next
        : { round: 0, reason: 'no_quorum', breaches: history[0].breaches, shadowRound: undefined };
    const openings = lists.map((list) => ({ ...list, weights: list.opening }));
    const outcome = {
      settledRound: settlement.round,
      settleReason: settlement.reason,
      costAlone: firmCostAlone(frozen.firm, openings),
      costOpening: history[0].cost,
      costFinal: history[settlement.round].cost,
      costShadow: settlement.shadowRound === undefined ? null : history[settlement.shadowRound].cost,
    };
    const status = hasQuorum && settlement.breaches.length === 0 ? 'completed' : 'needs_review';
    await this.rebalances.end(step, rebalance, status, outcome, { ...settlement });
  }

  /** The round, after making sure that it takes no more lists. At a deadline nobody has closed it yet. */
  private async closed({ firmId, rebalanceId, round: number }: Job): Promise<Row.Round> {
    const round = await this.db.tables.round.findFirstOrThrow({ where: { rebalanceId, number } });
    if (round.closedAt) return round;
    await this.steps.run(system(firmId), (step) =>
      this.db.tables.round.updateMany({ where: { rebalanceId, number, closedAt: null }, data: { closedAt: step.now } }),
    );
    return round;
  }

  private async planBefore(round: Row.Round, managers: number): Promise<Plan> {
    const { rebalanceId, number } = round;
    const before = await this.db.tables.round.findFirstOrThrow({ where: { rebalanceId, number: number - 1 } });
    const earlier = await this.db.tables.round.findMany({
      where: { rebalanceId, number: { lt: number } },
      select: { summary: true },
      orderBy: { number: 'asc' },
    });
    return planOf(before, round, earlier.map(summaryOf), managers);
  }

  private stillCurrent({ rebalanceId: id, round }: Job): Promise<Row.Rebalance | null> {
    return this.db.tables.rebalance.findFirst({ where: { id, round, status: 'open' } });
  }

  private ifStillCurrent(job: Job, work: (step: Step, rebalance: Row.Rebalance) => Promise<unknown>): Promise<void> {
    return this.steps.run(system(job.firmId), async (step) => {
      const rebalance = await this.stillCurrent(job);
      if (rebalance) await work(step, rebalance);
    });
  }
}
