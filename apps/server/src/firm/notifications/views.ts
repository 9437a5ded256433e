import type { DeliveryAttempt, DeliveryView, WebhookEvent, WebhookPayload, WebhookView } from '@netround/contract';
import type { Row } from '../../platform/database/database';

export function webhookView({ id, url, description, events, paused, createdAt }: Row.Webhook): WebhookView {
  return { id, url, description, events: events as WebhookEvent[], paused, createdAt: createdAt.toISOString() };
}

export function deliveryView(row: Row.Delivery): DeliveryView {
  const payload = JSON.parse(row.body) as WebhookPayload;
  return {
    id: row.id,
    webhookId: row.webhookId,
    type: payload.type,
    payload,
    status: row.status,
    attempts: row.attempts as DeliveryAttempt[],
    nextAttemptAt: row.nextAttemptAt?.toISOString() ?? null,
    createdAt: row.createdAt.toISOString(),
  };
}
