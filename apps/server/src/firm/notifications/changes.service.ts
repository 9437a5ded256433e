import { EventEmitter, on } from 'node:events';
import { Injectable } from '@nestjs/common';
import type { AuditAction, FirmRole } from '@netround/contract';
import type { FirmCaller } from '../../platform/caller';
import { Events, type FirmEvent } from '../../platform/transactions/events';
import { Waiters } from '../../platform/transactions/waiters';

export interface Change {
  readonly action: AuditAction | null;
  readonly rebalanceId: string | null;
}

const ANYTHING: Change = { action: null, rebalanceId: null };

/** An expiry makes no event, so a quiet subscription is checked this often. */
const CHECK_MS = 30_000;

/** A role hears only of what it could read. When other managers answer is not for a manager to know. */
const HEARS: Record<FirmRole, RegExp> = {
  admin: /./,
  auditor: /./,
  desk: /^(?!key\.|session\.)/,
  manager:
    /^(rebalance\.|round\.(opened|extended)|orders\.|fills\.|schedule\.(created|updated|deleted)|closure\.|corporate_action\.)/,
};

const hears = (caller: FirmCaller, { action, managerId }: FirmEvent): boolean =>
  HEARS[caller.role].test(action) ||
  (caller.role === 'manager' && /^(participant|positions)\./.test(action) && managerId === caller.managerId);

@Injectable()
export class ChangesService {
  constructor(
    private readonly events: Events,
    private readonly waiters: Waiters,
  ) {}

  /** The firm's changes from now on. `confirm` runs at every event, told or not, and ends them by failing. */
  follow(caller: FirmCaller, onlyOf: string | undefined, confirm: () => Promise<unknown>): AsyncIterable<Change> {
    const leave = this.waiters.enter(caller.firmId);
    const emitter = new EventEmitter();
    const inbox = on(emitter, 'change') as AsyncIterableIterator<[Change?]>;
    const post = (change?: Change): boolean => emitter.emit('change', change);
    const timer = setInterval(post, CHECK_MS).unref();
    const unsubscribe = this.events.subscribe(caller.firmId, (event) => {
      if (this.events.isStopping) void end();
      else if (!event) post(ANYTHING);
      else post(hears(caller, event) && (!onlyOf || onlyOf === event.rebalanceId) ? event : undefined);
    });
    const end = async (): Promise<IteratorReturnResult<undefined>> => {
      clearInterval(timer);
      unsubscribe();
      leave();
      await inbox.return?.();
      return { done: true, value: undefined };
    };

    async function* confirmed(): AsyncGenerator<Change> {
      try {
        for await (const [change] of inbox) {
          await confirm();
          if (change) yield change;
        }
      } finally {
        await end();
      }
    }

    post(ANYTHING);
    const changes = confirmed();
    // A generator's own `return` would wait for the next change before it let go.
    return { [Symbol.asyncIterator]: () => ({ next: () => changes.next(), return: end }) };
  }
}
