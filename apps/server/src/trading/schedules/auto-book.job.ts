import { Injectable, type OnModuleInit } from '@nestjs/common';
import { exchangeDate } from '@netround/execution';
import { FirmRepository } from '../../firm/firms/firm.repository';
import type { JobData } from '../../platform/jobs/job-kinds';
import { Outbox } from '../../platform/jobs/outbox';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { listed } from '../../platform/wording';
import { BookingService } from '../books/booking.service';
import { OrdersService, type Released } from '../orders/orders.service';
import { assertIsActive } from './active-firm';
import { whyNotBook } from './after-restore';
import { Alerts, type Cause, scheduler } from './alerts';
import { type RunToBook, ScheduleRunRepository } from './schedule-run.repository';
import { Timetable } from './timetable';
import { bookingTime } from './timing';

type Job = JobData['auto-book'];

/** Books a scheduled rebalance some minutes after the close, whoever released it. A run is booked or alerted once. */
@Injectable()
export class AutoBookJob implements JobHandler<'auto-book'>, OnModuleInit {
  constructor(
    private readonly runs: ScheduleRunRepository,
    private readonly firms: FirmRepository,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly workers: Workers,
    private readonly timetable: Timetable,
    private readonly orders: OrdersService,
    private readonly bookings: BookingService,
    private readonly alerts: Alerts,
  ) {}

  onModuleInit(): void {
    this.workers.handle('auto-book', this);
    this.transactions.on('orders.released', (tx, { rebalanceId }) => this.plan(tx, { rebalanceId: rebalanceId! }));
    // A job that is waiting reads the time again, so only a booking that is new or earlier needs another.
    for (const change of ['schedule.updated', 'closure.added'] as const)
      this.transactions.on(change, (tx) => this.plan(tx, { tradeDate: exchangeDate(tx.now) }));
  }

  async run(job: Job): Promise<void> {
    try {
      await this.ifDue(job, (tx, run) => this.book(tx, run));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      await this.refuse(job, error);
    }
  }

  giveUp(job: Job): Promise<void> {
    return this.refuse(job, { code: 'internal_error', message: "The operator's log has the cause." });
  }

  private async book(tx: FirmTransaction, run: RunToBook): Promise<void> {
    const firm = await this.firms.get(tx.agent.firmId);
    const { rebalance, orders } = await this.orders.find(tx.agent, run.rebalanceId);
    const doubt = whyNotBook(firm, rebalance.releasedAt!) ?? whyUnfilled(orders);
    if (doubt) return this.alerts.raise(tx, run, refusal(doubt));
    assertIsActive(firm);

    const { crosses } = await this.bookings.bookIn(tx, rebalance.id, {});
    const unpriced = crosses.filter(({ basis }) => basis === 'reference').map(({ symbol }) => symbol);
    // Throwing takes the booking back.
    if (unpriced.length > 0) {
      const message = `The crosses in ${listed(unpriced)} need a closing price. Book it by hand with those.`;
      throw new Problem('no_closing_price', message);
    }
    const short = symbolsOf(orders.filter(({ filled, quantity }) => filled < quantity));
    if (short.length === 0) return;
    const message = `The rebalance was booked. The orders in ${listed(short)} are not filled in full. A later fill makes a new version.`;
    await this.alerts.raise(tx, run, { code: 'partly_filled', message });
  }

  private async plan(tx: FirmTransaction, which: { rebalanceId: string } | { tradeDate: string }): Promise<void> {
    const { firmId } = tx.agent;
    for (const run of await this.runs.waitingToBook(firmId, which))
      await this.outbox.add('auto-book', { firmId, rebalanceId: run.rebalanceId }, await this.timeOf(run));
  }

  private async timeOf(run: RunToBook): Promise<Date> {
    return bookingTime(await this.timetable.calendarOf(run.schedule.firmId), run, run.schedule);
  }

  private refuse(job: Job, cause: Cause): Promise<void> {
    return this.ifDue(job, (tx, run) => this.alerts.raise(tx, run, refusal(cause)));
  }

  private ifDue(job: Job, work: (tx: FirmTransaction, run: RunToBook) => Promise<void>): Promise<void> {
    return this.transactions.run(scheduler(job.firmId), async (tx) => {
      const [run] = await this.runs.waitingToBook(job.firmId, { rebalanceId: job.rebalanceId });
      if (!run) return;
      const due = await this.timeOf(run);
      if (due > tx.now) return this.outbox.add('auto-book', job, due);
      await this.runs.update(run, { bookingTriedAt: tx.now });
      await work(tx, run);
    });
  }
}

const symbolsOf = (orders: Released['orders']): string[] => [...new Set(orders.map(({ symbol }) => symbol))];

/** An order with no fill may not have traded, or its fills may be late. Only the desk can tell. */
function whyUnfilled(orders: Released['orders']): Cause | undefined {
  const symbols = symbolsOf(orders.filter(({ filled }) => filled === 0));
  if (symbols.length === 0) return undefined;
  const message = `There are orders with no fill, in ${listed(symbols)}. Report any fills, and book it by hand.`;
  return { code: 'no_fills', message };
}

const refusal = ({ code, message }: Cause): Cause => ({ code, message: `The rebalance was not booked. ${message}` });
