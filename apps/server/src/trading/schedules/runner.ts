import { Injectable } from '@nestjs/common';
import { ProtocolError } from '@netround/protocol';
import { FirmRepository } from '../../firm/firms/firm.repository';
import type { JobData } from '../../platform/jobs/job-kinds';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { settingsOf } from '../rebalances/freeze';
import { OpeningService } from '../rebalances/opening.service';
import { CHECK_INPUTS, messagesOf, unaccepted } from './accepted-checks';
import { assertIsActive } from './active-firm';
import { whyNotOpen } from './after-restore';
import { Alerts, type Cause, scheduler } from './alerts';
import { ScheduleRunRepository, type StoredRun } from './schedule-run.repository';
import { ScheduleRepository, type StoredSchedule } from './schedule.repository';
import { Timetable } from './timetable';
import { longestSeconds, withDeadlines, slotOn } from './timing';

type Job = JobData['run-schedule'];

/**
 * Gives a trade date its one run: a rebalance, or an alert. The run's row, its outcome and the move to the next date
 * are one transaction, so whoever comes second finds nothing due.
 */
@Injectable()
export class Runner {
  constructor(
    private readonly schedules: ScheduleRepository,
    private readonly runs: ScheduleRunRepository,
    private readonly firms: FirmRepository,
    private readonly transactions: FirmTransactions,
    private readonly timetable: Timetable,
    private readonly opening: OpeningService,
    private readonly alerts: Alerts,
  ) {}

  async runIfDue(job: Job): Promise<void> {
    const schedule = await this.due(job, new Date());
    if (!schedule) return;
    try {
      await this.once(job, schedule.nextTradeDate!, (tx, current, run) => this.open(tx, current, run));
    } catch (error) {
      // Anything but a refusal may pass. It is tried again until the rounds no longer fit, and then counts as missed.
      if (!(error instanceof Problem || error instanceof ProtocolError)) throw error;
      await this.once(job, schedule.nextTradeDate!, (tx, _, run) => this.alerts.raise(tx, run, causeOf(error, run)));
    }
  }

  private once(
    job: Job,
    tradeDate: string,
    work: (tx: FirmTransaction, schedule: StoredSchedule, run: StoredRun) => Promise<void>,
  ): Promise<void> {
    return this.transactions.run(scheduler(job.firmId), async (tx) => {
      const schedule = await this.due(job, tx.now);
      if (schedule?.nextTradeDate !== tradeDate) return;
      const calendar = await this.timetable.calendarOf(job.firmId);
      // An upgrade can bring a closure of the exchange that was unknown when the run was planned.
      const day = calendar.day(tradeDate);
      if (day) await work(tx, schedule, await this.runs.add(schedule.id, slotOn(day, schedule), tx.now));
      await this.timetable.plan(tx, { ...schedule, lastTradeDate: tradeDate }, calendar);
    });
  }

  private async open(tx: FirmTransaction, schedule: StoredSchedule, run: StoredRun): Promise<void> {
    const { scheduleId, tradeDate, startsAt, cutoffAt } = run;
    const firm = await this.firms.get(schedule.firmId);
    const held = whyNotOpen(firm, startsAt);
    if (held) return this.alerts.raise(tx, run, causeOf(held, run));
    const settings = withDeadlines(schedule.settings);
    if (tx.now.getTime() + longestSeconds(settingsOf(settings)) * 1000 > cutoffAt.getTime()) {
      const message =
        `The run was due at ${startsAt.toISOString()}, but could not start until ${tx.now.toISOString()}. ` +
        'Its rounds no longer fitted before the cut-off, so nothing was opened.';
      return this.alerts.raise(tx, run, { code: 'missed', message });
    }
    assertIsActive(firm);
    const { id: rebalanceId, findings, warnings } = await this.opening.openWithin(tx, { ...settings, tradeDate });
    await this.runs.update(run, { rebalanceId, warnings });
    tx.record('schedule.fired', rebalanceId, { scheduleId, tradeDate });

    const doubts = unaccepted(schedule, findings);
    if (doubts.length === 0) return;
    await this.alerts.raise(
      tx,
      { ...run, rebalanceId },
      { code: CHECK_INPUTS, message: `The rebalance was opened. ${messagesOf(doubts)}` },
    );
  }

  private async due({ firmId, scheduleId }: Job, now: Date): Promise<StoredSchedule | null> {
    const schedule = await this.schedules.find(firmId, scheduleId);
    return schedule?.nextRunAt && schedule.nextRunAt <= now ? schedule : null;
  }
}

function causeOf({ code, message }: Cause, { tradeDate }: StoredRun): Cause {
  const reason = code === 'no_market_data' ? `No market data was uploaded for ${tradeDate}.` : message;
  return { code, message: `No rebalance was opened. ${reason}` };
}
