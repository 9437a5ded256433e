import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { DeliveryAttempt } from '@netround/contract';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import type { JobData } from '../../platform/jobs/job-kinds';
import { Outbox } from '../../platform/jobs/outbox';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Log } from '../../platform/log';
import { AddressGuard } from './address-guard';
import { DeliveryRepository, type StoredDelivery } from './delivery.repository';
import { retryAt } from './retries';
import { send } from './send';
import { type StoredWebhook, WebhookRepository } from './webhook.repository';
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
    private readonly deliveries: DeliveryRepository,
    private readonly webhooks: WebhookRepository,
    private readonly outbox: Outbox,
    private readonly workers: Workers,
    private readonly guard: AddressGuard,
    private readonly service: WebhooksService,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.workers.handle('deliver-webhook', this);
  }

  async run(job: Job): Promise<void> {
    const delivery = await this.deliveries.due(job);
    if (!delivery) return;
    const { id, body, webhook } = delivery;
    if (webhook.paused) return this.end(job, 'skipped');

    const attempt = await send(this.guard, { id, body, url: webhook.url, secrets: secretsOf(webhook) });
    if (attempt.responseStatus === GONE) await this.pause(webhook);
    await this.record(job, delivery, attempt);
  }

  giveUp(job: Job): Promise<void> {
    return this.end(job, 'failed');
  }

  resume(job: Job): Promise<void> {
    return this.deliveries.resume(job);
  }

  private record(job: Job, delivery: StoredDelivery, attempt: DeliveryAttempt): Promise<void> {
    const { deliveryId } = job;
    const hasFailed = attempt.error !== null;
    const failures = hasFailed ? delivery.failures + 1 : 0;
    const nextAttemptAt = hasFailed && attempt.responseStatus !== GONE ? retryAt(failures, new Date()) : null;
    const status = nextAttemptAt ? 'pending' : hasFailed ? 'failed' : 'delivered';
    if (status === 'failed') this.log.warn({ deliveryId, webhookId: delivery.webhookId }, 'webhook not delivered');

    const attempts = [...delivery.attempts, attempt].slice(-ATTEMPTS_KEPT);
    const attemptCount = job.attempt + 1;
    return this.db.transaction(async () => {
      const wasDue = await this.deliveries.updateIfDue(job, {
        status,
        attempts,
        attemptCount,
        failures,
        nextAttemptAt,
      });
      if (wasDue && nextAttemptAt) {
        await this.outbox.add('deliver-webhook', { deliveryId, attempt: attemptCount }, nextAttemptAt);
      }
    });
  }

  private async end(job: Job, status: 'skipped' | 'failed'): Promise<void> {
    await this.deliveries.updateIfDue(job, { status, nextAttemptAt: null });
  }

  /** Unless it was paused, moved or deleted while the attempt was under way. */
  private async pause({ id, firmId, url }: StoredWebhook): Promise<void> {
    if (!(await this.webhooks.count(firmId, { id, url, paused: false }))) return;
    await this.service.update(system(firmId, 'webhooks'), id, { paused: true });
  }
}

const secretsOf = ({ secret, oldSecret, oldSecretUntil }: StoredWebhook): string[] =>
  oldSecret && oldSecretUntil && oldSecretUntil > new Date() ? [secret, oldSecret] : [secret];
