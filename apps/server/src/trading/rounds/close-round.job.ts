import { Injectable, type OnModuleInit } from '@nestjs/common';
import { closedRecord, signalRecord } from '@netround/audit';
import { isSettlement, type Plan, type Prices } from '@netround/protocol';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import type { Step } from '../../platform/steps/step';
import { Steps } from '../../platform/steps/steps';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { type Live, RebalancesService } from '../rebalances/rebalances.service';
import { SealedGathering } from '../sealed/sealed-gathering';
import type { Ending, Gathered, RoundJob } from './gathering';
import { OpenGathering } from './open-gathering';
import { Planner } from './planner';
import { Plans } from './plans';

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
    private readonly plans: Plans,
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
    const gathered = await (settings.sealed ? this.sealed : this.open).gather(job, frozen);
    if (!gathered) return;
    const { sums } = gathered;
    const previous = await this.plans.before(job, sums.managers);
    const plan = await this.planner.closeRound(firm, settings, sums, previous);

    await this.ifStillCurrent(job, async (step, rebalance) => {
      if (!(await this.plans.keep(job, plan))) return;
      await gathered.keep?.(step);
      step.record('round.closed', rebalanceId, closedRecord(firm, sums, plan));

      const hasQuorum = sums.managers >= settings.quorum;
      if (hasQuorum && !isSettlement(plan.next)) await this.openNext(step, job, frozen, plan.next, gathered);
      else await gathered.end(step, rebalance, endingOf(plan, hasQuorum, gathered.costAlone()));
    });
  }

  giveUp(job: RoundJob): Promise<void> {
    const note = `The planner could not close round ${job.round}. The operator's log has the cause.`;
    return this.ifStillCurrent(job, (step, rebalance) =>
      this.rebalances.end(step, rebalance, 'failed', { note }, { round: job.round }),
    );
  }

  private async openNext(step: Step, job: RoundJob, frozen: Frozen, prices: Prices, gathered: Gathered): Promise<void> {
    const deadline = new Date(step.now.getTime() + frozen.settings.roundTimeoutSeconds * 1000);
    await this.plans.openNext(job, prices, step.now, deadline);
    await gathered.awaitNext(step, deadline);
    const signal = signalRecord(frozen.firm, job.round + 1, prices);
    step.record('round.opened', job.rebalanceId, { ...signal, deadline: deadline.toISOString() });
  }

  private async stillCurrent({ rebalanceId, round }: RoundJob): Promise<Live | undefined> {
    const [rebalance] = await this.db.sql<Live>`
      SELECT id, status FROM "Rebalance" WHERE id = ${rebalanceId} AND round = ${round} AND status = 'open'`;
    return rebalance;
  }

  private ifStillCurrent(job: RoundJob, work: (step: Step, rebalance: Live) => Promise<unknown>): Promise<void> {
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
