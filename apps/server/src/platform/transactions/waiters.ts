import { Injectable } from '@nestjs/common';
import { Config } from '../config';
import { Problem } from '../problem';

/** The long polls and subscriptions that wait on this process. One firm cannot take all the places. */
@Injectable()
export class Waiters {
  private readonly byFirm = new Map<string, number>();
  total = 0;

  constructor(private readonly config: Config) {}

  /** Takes a place or refuses. Returns the function that gives it back, which is safe to call twice. */
  enter(firmId: string): () => void {
    this.refuseAt(this.byFirm.get(firmId) ?? 0, 'NETROUND_MAX_WAITERS_PER_FIRM', 'The firm');
    this.refuseAt(this.total, 'NETROUND_MAX_WAITERS', 'The service');
    this.add(firmId, 1);
    let isHeld = true;
    return () => {
      if (isHeld) this.add(firmId, -1);
      isHeld = false;
    };
  }

  private add(firmId: string, change: number): void {
    this.byFirm.set(firmId, (this.byFirm.get(firmId) ?? 0) + change);
    this.total += change;
  }

  private refuseAt(count: number, setting: `NETROUND_MAX_WAITERS${'' | '_PER_FIRM'}`, whose: string): void {
    const limit = this.config.env[setting];
    if (count < limit) return;
    const detail = `${whose} has reached its limit of ${limit} waiting requests (${setting}).`;
    throw new Problem('too_many_waiters', detail, undefined, 1);
  }
}
