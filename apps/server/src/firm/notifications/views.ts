import { type DeliveryView, webhookPayload, type WebhookView } from '@netround/contract';
import type { StoredDelivery } from './delivery.repository';
import type { StoredWebhook } from './webhook.repository';

export function webhookView({ id, url, description, events, paused, createdAt }: StoredWebhook): WebhookView {
  return { id, url, description, events, paused, createdAt: createdAt.toISOString() };
}

export function deliveryView(row: StoredDelivery): DeliveryView {
  const payload = webhookPayload.parse(JSON.parse(row.body));
  return {
    id: row.id,
    webhookId: row.webhookId,
    type: payload.type,
    payload,
    status: row.status,
    attempts: row.attempts,
    nextAttemptAt: row.nextAttemptAt?.toISOString() ?? null,
    createdAt: row.createdAt.toISOString(),
  };
}
