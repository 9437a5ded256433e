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
import { toPage } from '../../platform/database/paging';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { AddressGuard } from './address-guard';
import { webhookView } from './views';
import { type StoredWebhook, WebhookRepository } from './webhook.repository';

/** Where a firm wants to hear of its events. */
@Injectable()
export class WebhooksService {
  constructor(
    private readonly webhooks: WebhookRepository,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly guard: AddressGuard,
  ) {}

  async create(admin: Agent, { url, description, events }: NewWebhook): Promise<WebhookWithSecret> {
    const { firmId } = admin;
    await this.guard.addressesOf(url);
    return this.transactions.run(admin, async (tx) => {
      this.quotas.assertRoom('webhooks', await this.webhooks.count(firmId));
      const webhook = await this.webhooks.add(firmId, {
        url,
        description,
        events: inOrder(events ?? WEBHOOK_EVENTS),
        secret: newSecret(),
      });
      tx.record('webhook.created', null, logged(webhook));
      return { ...webhookView(webhook), secret: webhook.secret };
    });
  }

  async list({ firmId }: Agent, query: PageQuery): Promise<Page<WebhookView>> {
    return toPage(await this.webhooks.page(firmId, query), query, webhookView);
  }

  async get(caller: Agent, id: string): Promise<WebhookView> {
    return webhookView(await this.webhooks.get(caller.firmId, id));
  }

  async update(agent: Agent, id: string, change: WebhookChange): Promise<WebhookView> {
    if (change.url !== undefined) await this.guard.addressesOf(change.url);
    return this.transactions.run(agent, async (tx) => {
      await this.webhooks.get(agent.firmId, id);
      const webhook = await this.webhooks.update(id, { ...change, events: change.events && inOrder(change.events) });
      tx.record('webhook.updated', null, logged(webhook));
      return webhookView(webhook);
    });
  }

  rotateSecret(admin: Agent, id: string, { overlapSeconds }: SecretRotation): Promise<WebhookWithSecret> {
    return this.transactions.run(admin, async (tx) => {
      const { secret: oldSecret } = await this.webhooks.get(admin.firmId, id);
      const oldSecretUntil = new Date(tx.now.getTime() + overlapSeconds * 1000);
      const webhook = await this.webhooks.update(id, { secret: newSecret(), oldSecret, oldSecretUntil });
      tx.record('webhook.rotated', null, { webhookId: id, overlapSeconds });
      return { ...webhookView(webhook), secret: webhook.secret };
    });
  }

  /** Its deliveries go with it, and those still pending are never sent. */
  delete(admin: Agent, id: string): Promise<WebhookView> {
    return this.transactions.run(admin, async (tx) => {
      const webhook = await this.webhooks.get(admin.firmId, id);
      await this.webhooks.delete(id);
      tx.record('webhook.deleted', null, logged(webhook));
      return webhookView(webhook);
    });
  }
}

const newSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

const inOrder = (events: readonly WebhookEvent[]): WebhookEvent[] => WEBHOOK_EVENTS.filter((e) => events.includes(e));

/** Only the URL's origin: its path or query can hold the receiver's token, and the audit log forgets nothing. */
function logged({ id, url, events, paused }: StoredWebhook): Record<string, unknown> {
  return { webhookId: id, origin: new URL(url).origin, events, paused };
}
