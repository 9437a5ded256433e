import { Injectable } from '@nestjs/common';
import { type DeliveryAttempt, type DeliveryQuery, type DeliveryRef, deliveryView } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import type { JobData } from '../../platform/jobs/job-kinds';
import { notFound } from '../../platform/problem';
import { type StoredWebhook, webhookOf } from './webhook.repository';

export type StoredDelivery = Omit<Row.Delivery, 'attempts'> & { readonly attempts: DeliveryAttempt[] };
type Progress = Partial<Pick<StoredDelivery, 'status' | 'attempts' | 'attemptCount' | 'failures' | 'nextAttemptAt'>>;
type Attempt = JobData['deliver-webhook'];

@Injectable()
export class DeliveryRepository {
  constructor(private readonly db: Database) {}

  async add(delivery: Pick<StoredDelivery, 'webhookId' | 'body' | 'createdAt'> & Progress): Promise<StoredDelivery> {
    return deliveryOf(await this.db.tables.delivery.create({ data: delivery }));
  }

  /** Newest first. */
  async page(webhookId: string, query: DeliveryQuery): Promise<StoredDelivery[]> {
    const page = pageArguments({ webhookId, status: query.status }, query, 'desc');
    return (await this.db.tables.delivery.findMany(page)).map(deliveryOf);
  }

  async due(attempt: Attempt): Promise<(StoredDelivery & { readonly webhook: StoredWebhook }) | null> {
    const row = await this.db.tables.delivery.findFirst({ where: stillDue(attempt), include: { webhook: true } });
    // The two are read one after the other, and the webhook can be deleted in between.
    return row?.webhook ? { ...deliveryOf(row), webhook: webhookOf(row.webhook) } : null;
  }

  /** False if the attempt is no longer due, and then nothing changes. */
  async updateIfDue(attempt: Attempt, progress: Progress): Promise<boolean> {
    const { count } = await this.db.tables.delivery.updateMany({ where: stillDue(attempt), data: progress });
    return count > 0;
  }

  /** Makes an attempt due again, if the delivery failed without it. */
  async resume(attempt: Attempt): Promise<void> {
    const where = { ...stillDue(attempt), status: 'failed' } as const;
    await this.db.tables.delivery.updateMany({ where, data: { status: 'pending', nextAttemptAt: new Date() } });
  }

  /** Makes a delivery pending, whatever became of it, with no failure counted. */
  async restart({ id: webhookId, deliveryId: id }: DeliveryRef, now: Date): Promise<StoredDelivery> {
    const [row] = await this.db.tables.delivery.updateManyAndReturn({
      where: { id, webhookId },
      data: { status: 'pending', failures: 0, nextAttemptAt: now },
    });
    if (!row) throw notFound('delivery', id);
    return deliveryOf(row);
  }

  async deleteEnded(createdBefore: Date): Promise<void> {
    const where = { createdAt: { lt: createdBefore }, status: { not: 'pending' } } as const;
    await this.db.tables.delivery.deleteMany({ where });
  }
}

/** An attempt that has been made, by another worker or by sending again, matches no row. */
const stillDue = ({ deliveryId, attempt }: Attempt) =>
  ({ id: deliveryId, status: 'pending', attemptCount: attempt }) as const;

const deliveryOf = (row: Row.Delivery): StoredDelivery => ({
  ...row,
  attempts: deliveryView.shape.attempts.parse(row.attempts),
});
