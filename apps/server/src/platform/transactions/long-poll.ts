import { Injectable } from '@nestjs/common';
import { MAX_WAIT_SECONDS } from '@netround/contract';
import { Events, type FirmEvent } from './events';
import { Waiters } from './waiters';

export interface WaitOptions {
  readonly seconds: number;
  /** Aborted when the caller hangs up. */
  readonly hangup?: AbortSignal;
}

export const NO_WAIT: WaitOptions = { seconds: 0 };

/** Waiting for an answer, with no database connection held meanwhile. */
@Injectable()
export class LongPoll {
  constructor(
    private readonly events: Events,
    private readonly waiters: Waiters,
  ) {}

  /** Calls `read` now and after each event that `matters`, until it has an answer or the wait is over. */
  async until<T>(
    firmId: string,
    matters: (event: FirmEvent) => boolean,
    { seconds, hangup }: WaitOptions,
    read: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    let isOver = seconds === 0;
    let wake = (): void => undefined;
    let leave: (() => void) | undefined;
    const giveUp = (): void => {
      isOver = true;
      wake();
    };
    const timer = setTimeout(giveUp, Math.min(seconds, MAX_WAIT_SECONDS) * 1000);
    hangup?.addEventListener('abort', giveUp);
    const unsubscribe = this.events.subscribe(firmId, (event) => {
      if (!event || matters(event)) wake();
    });

    try {
      for (;;) {
        // Armed before the read, so that an event during it is not lost.
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const answer = await read();
        if (answer !== undefined || isOver || this.events.isStopping) return answer;
        leave ??= this.waiters.enter(firmId);
        await woken;
        if (isOver || this.events.isStopping) return undefined;
      }
    } finally {
      clearTimeout(timer);
      unsubscribe();
      leave?.();
    }
  }
}
