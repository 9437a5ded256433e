import { Injectable } from '@nestjs/common';
import { type PageQuery, type WebhookChange, type WebhookEvent, webhookView } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type StoredWebhook = Omit<Row.Webhook, 'events'> & { readonly events: WebhookEvent[] };
type NewStoredWebhook = Pick<StoredWebhook, 'url' | 'events' | 'secret'> & { readonly description?: string };
type Secrets = Pick<StoredWebhook, 'secret' | 'oldSecret' | 'oldSecretUntil'>;

@Injectable()
export class WebhookRepository {
  constructor(private readonly db: Database) {}

  async add(firmId: string, webhook: NewStoredWebhook): Promise<StoredWebhook> {
    return webhookOf(await this.db.tables.webhook.create({ data: { firmId, ...webhook } }));
  }

  async update(id: string, change: WebhookChange | Secrets): Promise<StoredWebhook> {
    return webhookOf(await this.db.tables.webhook.update({ where: { id }, data: change }));
  }

  async delete(id: string): Promise<void> {
    await this.db.tables.webhook.delete({ where: { id } });
  }

  /** Another firm's does not exist. */
  async get(firmId: string, id: string): Promise<StoredWebhook> {
    const row = await this.db.tables.webhook.findFirst({ where: { id, firmId } });
    if (!row) throw notFound('webhook', id);
    return webhookOf(row);
  }

  async page(firmId: string, query: PageQuery): Promise<StoredWebhook[]> {
    return (await this.db.tables.webhook.findMany(pageArguments({ firmId }, query))).map(webhookOf);
  }

  /** The paused ones too. */
  async subscribedTo(firmId: string, event: string): Promise<StoredWebhook[]> {
    return (await this.db.tables.webhook.findMany({ where: { firmId, events: { has: event } } })).map(webhookOf);
  }

  count(firmId: string, where: Partial<Pick<StoredWebhook, 'id' | 'url' | 'paused'>> = {}): Promise<number> {
    return this.db.tables.webhook.count({ where: { firmId, ...where } });
  }
}

export const webhookOf = (row: Row.Webhook): StoredWebhook => ({
  ...row,
  events: webhookView.shape.events.parse(row.events),
});
