import { Injectable } from '@nestjs/common';
import { type Agent, system } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { Log } from '../../platform/log';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';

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
    private readonly log: Log,
  ) {}

  async raise(tx: FirmTransaction, run: Row.ScheduleRun, { code, message }: Cause): Promise<void> {
    const { scheduleId, tradeDate, rebalanceId } = run;
    await this.db.tables.scheduleRun.updateMany({
      where: { scheduleId, tradeDate },
      data: { alert: { code, message, at: tx.now.toISOString() } },
    });
    tx.record('schedule.alert', rebalanceId, { scheduleId, tradeDate, code, message });
    this.db.afterCommit(() => this.log.warn({ scheduleId, tradeDate, code }, 'schedule alert'));
  }
}
