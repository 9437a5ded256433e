import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  type NewWebhook,
  type Page,
  type PageQuery,
  type SecretRotation,
  WEBHOOK_EVENTS,
  type WebhookChange,
  type WebhookEvent,
  type WebhookView,
  type WebhookWithSecret,
} from '@netround/contract';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { AddressGuard } from './address-guard';
import { webhookView } from './views';

/** Where a firm wants to hear of its events. */
@Injectable()
export class WebhooksService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly guard: AddressGuard,
  ) {}

  async create(admin: Agent, { url, description, events }: NewWebhook): Promise<WebhookWithSecret> {
    const { firmId } = admin;
    await this.guard.addressesOf(url);
    return this.transactions.run(admin, async (tx) => {
      this.quotas.assertRoom('webhooks', await this.db.tables.webhook.count({ where: { firmId: tx.agent.firmId } }));
      const webhook = await this.db.tables.webhook.create({
        data: { firmId, url, description, events: inOrder(events ?? WEBHOOK_EVENTS), secret: newSecret() },
      });
      tx.record('webhook.created', null, logged(webhook));
      return { ...webhookView(webhook), secret: webhook.secret };
    });
  }

  async list({ firmId }: Agent, query: PageQuery): Promise<Page<WebhookView>> {
    return toPage(await this.db.tables.webhook.findMany(pageArguments({ firmId }, query)), query, webhookView);
  }

  async get(caller: Agent, id: string): Promise<WebhookView> {
    return webhookView(await this.find(caller, id));
  }

  async update(agent: Agent, id: string, change: WebhookChange): Promise<WebhookView> {
    if (change.url !== undefined) await this.guard.addressesOf(change.url);
    return this.transactions.run(agent, async (tx) => {
      await this.find(agent, id);
      const data = { ...change, events: change.events && inOrder(change.events) };
      const webhook = await this.db.tables.webhook.update({ where: { id }, data });
      tx.record('webhook.updated', null, logged(webhook));
      return webhookView(webhook);
    });
  }

  rotateSecret(admin: Agent, id: string, { overlapSeconds }: SecretRotation): Promise<WebhookWithSecret> {
    return this.transactions.run(admin, async (tx) => {
      const { secret: oldSecret } = await this.find(admin, id);
      const oldSecretUntil = new Date(tx.now.getTime() + overlapSeconds * 1000);
      const webhook = await this.db.tables.webhook.update({
        where: { id },
        data: { secret: newSecret(), oldSecret, oldSecretUntil },
      });
      tx.record('webhook.rotated', null, { webhookId: id, overlapSeconds });
      return { ...webhookView(webhook), secret: webhook.secret };
    });
  }

  /** Its deliveries go with it, and those still pending are never sent. */
  delete(admin: Agent, id: string): Promise<WebhookView> {
    return this.transactions.run(admin, async (tx) => {
      const webhook = await this.find(admin, id);
      await this.db.tables.webhook.delete({ where: { id } });
      tx.record('webhook.deleted', null, logged(webhook));
      return webhookView(webhook);
    });
  }

  async find({ firmId }: Agent, id: string): Promise<Row.Webhook> {
    const webhook = await this.db.tables.webhook.findFirst({ where: { id, firmId } });
    if (!webhook) throw notFound('webhook', id);
    return webhook;
  }
}

const newSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

const inOrder = (events: readonly WebhookEvent[]): WebhookEvent[] => WEBHOOK_EVENTS.filter((e) => events.includes(e));

/** Only the URL's origin: its path or query can hold the receiver's token, and the audit log forgets nothing. */
function logged({ id, url, events, paused }: Row.Webhook): Record<string, unknown> {
  return { webhookId: id, origin: new URL(url).origin, events, paused };
}
