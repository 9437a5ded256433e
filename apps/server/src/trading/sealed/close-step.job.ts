import { Injectable, type OnModuleInit } from '@nestjs/common';
import { system } from '../../platform/caller';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Steps } from '../../platform/steps/steps';
import { FrozenStore } from '../rebalances/frozen';
import type { RoundJob } from '../rounds/gathering';
import { Sums } from './sums';

/** Closes a sum's step at its deadline, and comes back for the next. A sum that nobody holds up is over before it runs. */
@Injectable()
export class CloseStepJob implements JobHandler<'close-step'>, OnModuleInit {
  constructor(
    private readonly steps: Steps,
    private readonly workers: Workers,
    private readonly frozen: FrozenStore,
    private readonly sums: Sums,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-step', this);
  }

  run({ firmId, rebalanceId, round }: RoundJob): Promise<void> {
    return this.steps.run(system(firmId), async (step) => {
      let sum = await this.sums.current(rebalanceId, round);
      if (!sum) return;
      if (step.now >= sum.stepDeadline) sum = await this.sums.closeStep(step, sum, await this.frozen.get(rebalanceId));
      if (sum.step !== 'closed') await this.sums.watch(step, sum);
    });
  }
}
