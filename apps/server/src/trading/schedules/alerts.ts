import { Injectable } from '@nestjs/common';
import { type Agent, system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { Log } from '../../platform/log';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { ScheduleRunRepository, type StoredRun } from './schedule-run.repository';

/** Who the audit log says acted. */
export const scheduler = (firmId: string): Agent => system(firmId, 'schedule');

export interface Cause {
  readonly code: string;
  readonly message: string;
}

/** A run that needs a person. It shows in the run's history and the audit log, and so reaches the firm's webhooks. */
@Injectable()
export class Alerts {
  constructor(
    private readonly db: Database,
    private readonly runs: ScheduleRunRepository,
    private readonly log: Log,
  ) {}

  async raise(tx: FirmTransaction, run: StoredRun, { code, message }: Cause): Promise<void> {
    const { scheduleId, tradeDate, rebalanceId } = run;
    await this.runs.update(run, { alert: { code, message, at: tx.now.toISOString() } });
    tx.record('schedule.alert', rebalanceId, { scheduleId, tradeDate, code, message });
    this.db.afterCommit(() => this.log.warn({ scheduleId, tradeDate, code }, 'schedule alert'));
  }
}
