import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import {
  type DeliveryQuery,
  type DeliveryRef,
  type DeliveryView,
  type Page,
  WEBHOOK_EVENTS,
  webhookPayload,
} from '@netround/contract';
import type { Agent } from '../../platform/caller';
import { Config } from '../../platform/config';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { Outbox } from '../../platform/jobs/outbox';
import { Periodic } from '../../platform/periodic';
import { notFound, Problem } from '../../platform/problem';
import type { Fact, FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { deliveryView } from './views';
import { WebhooksService } from './webhooks.service';

const HOUR_MS = 3_600_000;
const KEPT_MS = 30 * 24 * HOUR_MS;

/** A delivery is one event for one webhook. It commits with its event, so neither exists without the other. */
@Injectable()
export class DeliveriesService implements OnModuleInit, OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly config: Config,
    private readonly periodic: Periodic,
    private readonly webhooks: WebhooksService,
  ) {}

  onModuleInit(): void {
    for (const event of WEBHOOK_EVENTS) this.transactions.on(event, (tx, fact) => this.announce(tx, fact));
  }

  onApplicationBootstrap(): void {
    if (!this.config.runsJobs) return;
    this.periodic.every(HOUR_MS, 'delivery log clean-up', () =>
      this.db.tables.delivery.deleteMany({
        where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) }, status: { not: 'pending' } },
      }),
    );
  }

  /** Newest first. */
  async list(caller: Agent, webhookId: string, query: DeliveryQuery): Promise<Page<DeliveryView>> {
    await this.webhooks.find(caller, webhookId);
    const page = pageArguments({ webhookId, status: query.status }, query, 'desc');
    return toPage(await this.db.tables.delivery.findMany(page), query, deliveryView);
  }

  ping(caller: Agent, webhookId: string): Promise<DeliveryView> {
    return this.transactions.run(caller, async (tx) => {
      const webhook = await this.findUnpaused(caller, webhookId);
      return deliveryView(await this.add(tx, webhook, bodyOf(tx, 'ping', {})));
    });
  }

  /** Sends the same message under the same id now, with a full set of retries. */
  resend(caller: Agent, { id: webhookId, deliveryId: id }: DeliveryRef): Promise<DeliveryView> {
    return this.transactions.run(caller, async (tx) => {
      await this.findUnpaused(caller, webhookId);
      const [delivery] = await this.db.tables.delivery.updateManyAndReturn({
        where: { id, webhookId },
        data: { status: 'pending', failures: 0, nextAttemptAt: tx.now },
      });
      if (!delivery) throw notFound('delivery', id);
      await this.outbox.add('deliver-webhook', { deliveryId: id, attempt: delivery.attemptCount });
      tx.record('webhook.resent', null, { webhookId, deliveryId: id });
      return deliveryView(delivery);
    });
  }

  private async announce(tx: FirmTransaction, { action, rebalanceId, data }: Fact): Promise<void> {
    const { tables } = this.db;
    const webhooks = await tables.webhook.findMany({ where: { firmId: tx.agent.firmId, events: { has: action } } });
    if (webhooks.length === 0) return;
    const rebalance =
      rebalanceId && (await tables.rebalance.findUnique({ where: { id: rebalanceId }, select: { tradeDate: true } }));
    const body = bodyOf(tx, action, { ...data, ...(rebalance && { rebalanceId, ...rebalance }) });
    for (const webhook of webhooks) await this.add(tx, webhook, body);
  }

  private async add(
    { now }: FirmTransaction,
    { id: webhookId, paused }: Row.Webhook,
    body: string,
  ): Promise<Row.Delivery> {
    const state = paused ? { status: 'skipped' as const } : { nextAttemptAt: now };
    const delivery = await this.db.tables.delivery.create({ data: { webhookId, body, createdAt: now, ...state } });
    if (!paused) await this.outbox.add('deliver-webhook', { deliveryId: delivery.id, attempt: 0 });
    return delivery;
  }

  private async findUnpaused(caller: Agent, id: string): Promise<Row.Webhook> {
    const webhook = await this.webhooks.find(caller, id);
    if (webhook.paused) throw new Problem('wrong_status', 'The webhook is paused. Resume it first.');
    return webhook;
  }
}

function bodyOf({ agent, now }: FirmTransaction, type: string, facts: Record<string, unknown>): string {
  const present = Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== null));
  const data = { ...present, firmId: agent.firmId };
  return JSON.stringify(webhookPayload.parse({ type, timestamp: now.toISOString(), data }));
}
