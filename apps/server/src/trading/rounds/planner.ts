import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { closeRound, isCoupled, type Plan } from '@netround/protocol';
import { packagePath } from '../../platform/package';

type PlannerStep = Parameters<typeof closeRound>;

/**
 * Runs the protocol's planner. Its closed form takes less time than handing it to a thread. Limits that couple assets
 * can need a search, which would hold up requests and let the job's lock lapse, so that runs in a worker thread.
 */
@Injectable()
export class Planner implements OnApplicationShutdown {
  private threads?: Piscina<PlannerStep, Plan>;

  readonly closeRound = async (...step: PlannerStep): Promise<Plan> => {
    const [firm] = step;
    if (!isCoupled(firm.region)) return closeRound(...step);
    this.threads ??= new Piscina({
      filename: packagePath('dist', 'planner-thread.js'),
      minThreads: 1,
      idleTimeout: 60_000,
    });
    return this.threads.run(step);
  };

  async onApplicationShutdown(): Promise<void> {
    await this.threads?.destroy();
  }
}
