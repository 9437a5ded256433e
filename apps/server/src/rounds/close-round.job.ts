import { Injectable, type OnModuleInit } from '@nestjs/common';
import { closedRecord, signalRecord } from '@netround/audit';
import { isSettlement, type Plan, type Prices } from '@netround/protocol';
import { system } from '../platform/caller';
import { Database, type Row } from '../platform/database/database';
import { type JobHandler, Workers } from '../platform/jobs/workers';
import type { Step } from '../platform/steps/step';
import { Steps } from '../platform/steps/steps';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import { SealedGathering } from '../sealed/sealed-gathering';
import type { Ending, Gathered, RoundJob } from './gathering';
import { OpenGathering } from './open-gathering';
import { Planner } from './planner';
import { planOf, priceColumns, stateColumns, summaryOf } from './stored-plan';

/**
 * The planner's turn: gather the round's net, take the z-update and the dual update, then open the next round or settle.
 * It may be queued twice, for a round's deadline and as soon as the round stops taking lists. Whichever runs first does
 * the work, and any other finds that the rebalance has moved on.
 */
@Injectable()
export class CloseRoundJob implements JobHandler<'close-round'>, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
    private readonly workers: Workers,
    private readonly rebalances: RebalancesService,
    private readonly frozen: FrozenStore,
    private readonly open: OpenGathering,
    private readonly sealed: SealedGathering,
    private readonly planner: Planner,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-round', this);
  }

  async run(job: RoundJob): Promise<void> {
    const { rebalanceId, round: number } = job;
    if (!(await this.stillCurrent(job))) return;
    const frozen = await this.frozen.get(rebalanceId);
    const { firm, settings } = frozen;

    // Once gathered the lists can no longer change, so the arithmetic needs no lock.
    const gathered = await (settings.sealed ? this.sealed : this.open).gather(job, frozen);
    if (!gathered) return;
    const { sums } = gathered;
    const previous = number === 0 ? undefined : await this.planBefore(job, sums.managers);
    const plan = await this.planner.closeRound(firm, settings, sums, previous);

    await this.ifStillCurrent(job, async (step, rebalance) => {
      const unplanned = { rebalanceId, number, summary: null };
      if ((await this.db.tables.round.updateMany({ where: unplanned, data: stateColumns(plan) })).count === 0) return;
      await gathered.keep?.(step);
      step.record('round.closed', rebalanceId, closedRecord(firm, sums, plan));

      const hasQuorum = sums.managers >= settings.quorum;
      if (hasQuorum && !isSettlement(plan.next)) await this.openNext(step, rebalance, frozen, plan.next, gathered);
      else await gathered.end(step, rebalance, endingOf(plan, hasQuorum, gathered.costAlone()));
    });
  }

  giveUp(job: RoundJob): Promise<void> {
    const note = `The planner could not close round ${job.round}. The operator's log has the cause.`;
    return this.ifStillCurrent(job, (step, rebalance) =>
      this.rebalances.end(step, rebalance, 'failed', { note }, { round: job.round }),
    );
  }

  private async openNext(
    step: Step,
    { id, round }: Row.Rebalance,
    frozen: Frozen,
    prices: Prices,
    gathered: Gathered,
  ): Promise<void> {
    const number = round + 1;
    const deadline = new Date(step.now.getTime() + frozen.settings.roundTimeoutSeconds * 1000);
    await this.db.tables.round.createMany({
      data: { rebalanceId: id, number, openedAt: step.now, deadline, ...priceColumns(prices) },
    });
    await this.db.tables.rebalance.updateMany({ where: { id }, data: { round: number, deadline } });
    await gathered.awaitNext(step, deadline);
    step.record('round.opened', id, { ...signalRecord(frozen.firm, number, prices), deadline: deadline.toISOString() });
  }

  private async planBefore({ rebalanceId, round: number }: RoundJob, managers: number): Promise<Plan> {
    const [before, round] = await this.db.tables.round.findMany({
      where: { rebalanceId, number: { in: [number - 1, number] } },
      orderBy: { number: 'asc' },
    });
    const earlier = await this.db.tables.round.findMany({
      where: { rebalanceId, number: { lt: number } },
      select: { summary: true },
      orderBy: { number: 'asc' },
    });
    return planOf(before, round, earlier.map(summaryOf), managers);
  }

  private stillCurrent({ rebalanceId: id, round }: RoundJob): Promise<Row.Rebalance | null> {
    return this.db.tables.rebalance.findFirst({ where: { id, round, status: 'open' } });
  }

  private ifStillCurrent(
    job: RoundJob,
    work: (step: Step, rebalance: Row.Rebalance) => Promise<unknown>,
  ): Promise<void> {
    return this.steps.run(system(job.firmId), async (step) => {
      const rebalance = await this.stillCurrent(job);
      if (rebalance) await work(step, rebalance);
    });
  }
}

function endingOf({ history, next }: Plan, hasQuorum: boolean, costAlone: number): Ending {
  const settlement =
    hasQuorum && isSettlement(next)
      ? next
      : { round: 0, reason: 'no_quorum', breaches: history[0].breaches, shadowRound: undefined };
  const outcome = {
    settledRound: settlement.round,
    settleReason: settlement.reason,
    costAlone,
    costOpening: history[0].cost,
    costFinal: history[settlement.round].cost,
    costShadow: settlement.shadowRound === undefined ? null : history[settlement.shadowRound].cost,
  };
  const status = hasQuorum && settlement.breaches.length === 0 ? 'completed' : 'needs_review';
  return { status, outcome, logged: { ...settlement } };
}
