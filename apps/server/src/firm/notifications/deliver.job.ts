import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { DeliveryAttempt } from '@netround/contract';
import { system } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import type { JobData } from '../../platform/jobs/job-kinds';
import { Outbox } from '../../platform/jobs/outbox';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Log } from '../../platform/log';
import { AddressGuard } from './address-guard';
import { retryAt } from './retries';
import { send } from './send';
import { WebhooksService } from './webhooks.service';

type Job = JobData['deliver-webhook'];

const ATTEMPTS_KEPT = 50;
/** By this status a receiver asks to hear no more. */
const GONE = 410;

/** One attempt at a delivery. A retry is a job of its own, so that a wait of hours costs the outbox nothing. */
@Injectable()
export class DeliverJob implements JobHandler<'deliver-webhook'>, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly workers: Workers,
    private readonly guard: AddressGuard,
    private readonly webhooks: WebhooksService,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.workers.handle('deliver-webhook', this);
  }

  async run(job: Job): Promise<void> {
    const delivery = await this.db.tables.delivery.findFirst({ where: stillDue(job), include: { webhook: true } });
    if (!delivery?.webhook) return;
    const { id, body, webhook } = delivery;
    if (webhook.paused) return this.end(job, 'skipped');

    const attempt = await send(this.guard, { id, body, url: webhook.url, secrets: secretsOf(webhook) });
    if (attempt.responseStatus === GONE) await this.pause(webhook);
    await this.record(job, delivery, attempt);
  }

  giveUp(job: Job): Promise<void> {
    return this.end(job, 'failed');
  }

  async resume(job: Job): Promise<void> {
    const where = { ...stillDue(job), status: 'failed' } as const;
    await this.db.tables.delivery.updateMany({ where, data: { status: 'pending', nextAttemptAt: new Date() } });
  }

  private record(job: Job, delivery: Row.Delivery, attempt: DeliveryAttempt): Promise<void> {
    const { deliveryId } = job;
    const hasFailed = attempt.error !== null;
    const failures = hasFailed ? delivery.failures + 1 : 0;
    const nextAttemptAt = hasFailed && attempt.responseStatus !== GONE ? retryAt(failures, new Date()) : null;
    const status = nextAttemptAt ? 'pending' : hasFailed ? 'failed' : 'delivered';
    if (status === 'failed') this.log.warn({ deliveryId, webhookId: delivery.webhookId }, 'webhook not delivered');

    const attempts = [...(delivery.attempts as DeliveryAttempt[]), attempt].slice(-ATTEMPTS_KEPT);
    const attemptCount = job.attempt + 1;
    return this.db.transaction(async () => {
      const { count } = await this.db.tables.delivery.updateMany({
        where: stillDue(job),
        data: { status, attempts, attemptCount, failures, nextAttemptAt },
      });
      if (count > 0 && nextAttemptAt) {
        await this.outbox.add('deliver-webhook', { deliveryId, attempt: attemptCount }, nextAttemptAt);
      }
    });
  }

  private async end(job: Job, status: 'skipped' | 'failed'): Promise<void> {
    await this.db.tables.delivery.updateMany({ where: stillDue(job), data: { status, nextAttemptAt: null } });
  }

  /** Unless it was paused, moved or deleted while the attempt was under way. */
  private async pause({ id, firmId, url }: Row.Webhook): Promise<void> {
    if (!(await this.db.tables.webhook.count({ where: { id, url, paused: false } }))) return;
    await this.webhooks.update(system(firmId, 'webhooks'), id, { paused: true });
  }
}

/** A job whose attempt has been made, by another worker or by sending again, matches no row. */
const stillDue = ({ deliveryId, attempt }: Job) =>
  ({ id: deliveryId, status: 'pending', attemptCount: attempt }) as const;

const secretsOf = ({ secret, oldSecret, oldSecretUntil }: Row.Webhook): string[] =>
  oldSecret && oldSecretUntil && oldSecretUntil > new Date() ? [secret, oldSecret] : [secret];
