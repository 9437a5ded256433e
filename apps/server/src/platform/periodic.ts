import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { Log } from './log';

/** Housekeeping on a timer of this process. It cannot be a job, because some of it is what repairs the queue. */
@Injectable()
export class Periodic implements BeforeApplicationShutdown {
  private readonly stopping = new AbortController();
  private readonly loops: Promise<void>[] = [];

  constructor(private readonly log: Log) {}

  /** Runs `task` now, and again `ms` after each run ends. */
  every(ms: number, name: string, task: () => Promise<unknown>): void {
    const { signal } = this.stopping;
    const loop = async (): Promise<void> => {
      while (!signal.aborted) {
        await task().catch((err: unknown) => this.log.warn({ err }, `${name} failed`));
        await sleep(ms, undefined, { signal }).catch(() => undefined);
      }
    };
    this.loops.push(loop());
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
  }
}
