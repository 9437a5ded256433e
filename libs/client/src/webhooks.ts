import type * as api from '@netround/contract';
import { path } from './path';
import type { Transport } from './transport';

/** The routes of `client.webhooks`. */
export class WebhooksClient {
  constructor(private readonly http: Transport) {}

  create(body: api.NewWebhook): Promise<api.WebhookWithSecret> {
    return this.http.json('POST', '/v1/webhooks', { body });
  }

  list(query?: Partial<api.PageQuery>): Promise<api.Page<api.WebhookView>> {
    return this.http.json('GET', '/v1/webhooks', { query });
  }

  get(id: string): Promise<api.WebhookView> {
    return this.http.json('GET', path`/v1/webhooks/${id}`);
  }

  update(id: string, body: api.WebhookChange): Promise<api.WebhookView> {
    return this.http.json('PATCH', path`/v1/webhooks/${id}`, { body });
  }

  delete(id: string): Promise<api.WebhookView> {
    return this.http.json('DELETE', path`/v1/webhooks/${id}`);
  }

  rotateSecret(id: string, body: Partial<api.SecretRotation> = {}): Promise<api.WebhookWithSecret> {
    return this.http.json('POST', path`/v1/webhooks/${id}/rotate`, { body });
  }

  ping(id: string): Promise<api.DeliveryView> {
    return this.http.json('POST', path`/v1/webhooks/${id}/ping`);
  }

  deliveries(id: string, query?: Partial<api.DeliveryQuery>): Promise<api.Page<api.DeliveryView>> {
    return this.http.json('GET', path`/v1/webhooks/${id}/deliveries`, { query });
  }

  resend(id: string, deliveryId: string): Promise<api.DeliveryView> {
    return this.http.json('POST', path`/v1/webhooks/${id}/deliveries/${deliveryId}/resend`);
  }
}
