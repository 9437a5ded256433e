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
import { toPage } from '../../platform/database/paging';
import { Outbox } from '../../platform/jobs/outbox';
import { Periodic } from '../../platform/periodic';
import { Problem } from '../../platform/problem';
import type { Fact, FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { RebalanceRepository } from '../../trading/rebalances/rebalance.repository';
import { DeliveryRepository, type StoredDelivery } from './delivery.repository';
import { deliveryView } from './views';
import { type StoredWebhook, WebhookRepository } from './webhook.repository';

const HOUR_MS = 3_600_000;
const KEPT_MS = 30 * 24 * HOUR_MS;

/** A delivery is one event for one webhook. It commits with its event, so neither exists without the other. */
@Injectable()
export class DeliveriesService implements OnModuleInit, OnApplicationBootstrap {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly deliveries: DeliveryRepository,
    private readonly webhooks: WebhookRepository,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly config: Config,
    private readonly periodic: Periodic,
  ) {}

  onModuleInit(): void {
    for (const event of WEBHOOK_EVENTS) this.transactions.on(event, (tx, fact) => this.announce(tx, fact));
  }

  onApplicationBootstrap(): void {
    if (!this.config.runsJobs) return;
    this.periodic.every(HOUR_MS, 'delivery log clean-up', () =>
      this.deliveries.deleteEnded(new Date(Date.now() - KEPT_MS)),
    );
  }

  /** Newest first. */
  async list(caller: Agent, webhookId: string, query: DeliveryQuery): Promise<Page<DeliveryView>> {
    await this.webhooks.get(caller.firmId, webhookId);
    return toPage(await this.deliveries.page(webhookId, query), query, deliveryView);
  }

  ping(caller: Agent, webhookId: string): Promise<DeliveryView> {
    return this.transactions.run(caller, async (tx) => {
      const webhook = await this.findUnpaused(caller, webhookId);
      return deliveryView(await this.add(tx, webhook, bodyOf(tx, 'ping', {})));
    });
  }

  /** Sends the same message under the same id now, with a full set of retries. */
  resend(caller: Agent, ref: DeliveryRef): Promise<DeliveryView> {
    const { id: webhookId, deliveryId: id } = ref;
    return this.transactions.run(caller, async (tx) => {
      await this.findUnpaused(caller, webhookId);
      const delivery = await this.deliveries.restart(ref, tx.now);
      await this.outbox.add('deliver-webhook', { deliveryId: id, attempt: delivery.attemptCount });
      tx.record('webhook.resent', null, { webhookId, deliveryId: id });
      return deliveryView(delivery);
    });
  }

  private async announce(tx: FirmTransaction, { action, rebalanceId, data }: Fact): Promise<void> {
    const webhooks = await this.webhooks.subscribedTo(tx.agent.firmId, action);
    if (webhooks.length === 0) return;
    const rebalance = rebalanceId && (await this.rebalances.find(tx.agent, rebalanceId));
    const body = bodyOf(tx, action, { ...data, ...(rebalance && { rebalanceId, tradeDate: rebalance.tradeDate }) });
    for (const webhook of webhooks) await this.add(tx, webhook, body);
  }

  private async add(
    { now }: FirmTransaction,
    { id: webhookId, paused }: StoredWebhook,
    body: string,
  ): Promise<StoredDelivery> {
    const state = paused ? { status: 'skipped' as const } : { nextAttemptAt: now };
    const delivery = await this.deliveries.add({ webhookId, body, createdAt: now, ...state });
    if (!paused) await this.outbox.add('deliver-webhook', { deliveryId: delivery.id, attempt: 0 });
    return delivery;
  }

  private async findUnpaused(caller: Agent, id: string): Promise<StoredWebhook> {
    const webhook = await this.webhooks.get(caller.firmId, id);
    if (webhook.paused) throw new Problem('wrong_status', 'The webhook is paused. Resume it first.');
    return webhook;
  }
}

function bodyOf({ agent, now }: FirmTransaction, type: string, facts: Record<string, unknown>): string {
  const present = Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== null));
  const data = { ...present, firmId: agent.firmId };
  return JSON.stringify(webhookPayload.parse({ type, timestamp: now.toISOString(), data }));
}
