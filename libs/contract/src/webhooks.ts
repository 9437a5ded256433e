import { z } from 'zod';
import type { AuditAction } from './audit';
import { pageQuery } from './paging';
import { id, text, timestamp, tradeDate } from './primitives';

export const MAX_WEBHOOKS = 20;

export const WEBHOOK_EVENTS = [
  'rebalance.opened',
  'round.opened',
  'rebalance.completed',
  'rebalance.needs_review',
  'rebalance.cancelled',
  'rebalance.failed',
  'orders.released',
  'fills.reported',
  'rebalance.booked',
  'rebalance.rebooked',
  'schedule.alert',
] as const satisfies readonly AuditAction[];
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

const eventType = z.enum([...WEBHOOK_EVENTS, 'ping']);

/** The body that a receiver gets. Parsing drops every field not named here, so no vector can get into it. */
export const webhookPayload = z.object({
  type: eventType,
  timestamp: timestamp.describe('When the event happened.'),
  data: z.object({
    firmId: id,
    rebalanceId: id.optional(),
    tradeDate: tradeDate.optional(),
    round: z.int().optional().describe('The round that opened, or that was settled on.'),
    deadline: timestamp.optional(),
    version: z.int().optional().describe('Of the booking.'),
    scheduleId: id.optional(),
    code: z.string().optional().describe("An alert's cause."),
  }),
});
export type WebhookPayload = z.output<typeof webhookPayload>;

const url = text(2000)
  .refine((value) => /^https?:\/\//i.test(value) && URL.canParse(value), {
    message: 'must be a URL such as https://oms.example.com/netround',
    abort: true,
  })
  .refine((value) => {
    const { username, password } = new URL(value);
    return username + password === '';
  }, 'must not hold a user name or password: the signature shows who is calling');

const events = z.array(z.enum(WEBHOOK_EVENTS)).min(1, 'must name an event').max(100);

export const newWebhook = z.strictObject({
  url,
  description: text(200).optional(),
  events: events.optional().describe('Default: all of them.'),
});
export type NewWebhook = z.output<typeof newWebhook>;

export const webhookChange = z
  .strictObject({ url, description: text(200).nullable(), events, paused: z.boolean() })
  .partial();
export type WebhookChange = z.output<typeof webhookChange>;

export const secretRotation = z
  .strictObject({
    overlapSeconds: z.int().min(0).max(604_800).default(86_400).describe('How long the old secret signs too.'),
  })
  .prefault({});
export type SecretRotation = z.output<typeof secretRotation>;

export const webhookView = z.object({
  id,
  url: z.string(),
  description: z.string().nullable(),
  events: z.array(z.enum(WEBHOOK_EVENTS)),
  paused: z.boolean(),
  createdAt: timestamp,
});
export type WebhookView = z.output<typeof webhookView>;

export const webhookWithSecret = webhookView.extend({ secret: z.string().describe('Shown this once.') });
export type WebhookWithSecret = z.output<typeof webhookWithSecret>;

export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed', 'skipped'] as const;
const deliveryStatus = z.enum(DELIVERY_STATUSES);

export const deliveryAttempt = z.object({
  at: timestamp,
  milliseconds: z.int(),
  responseStatus: z.int().nullable(),
  error: z.string().nullable().describe('Why it failed.'),
});
export type DeliveryAttempt = z.output<typeof deliveryAttempt>;

export const deliveryView = z.object({
  id: id.describe('Sent as `webhook-id`, the same on every attempt.'),
  webhookId: id,
  type: eventType,
  payload: webhookPayload,
  status: deliveryStatus.describe('`skipped`: the webhook was paused.'),
  attempts: z.array(deliveryAttempt),
  nextAttemptAt: timestamp.nullable(),
  createdAt: timestamp,
});
export type DeliveryView = z.output<typeof deliveryView>;

export const deliveryQuery = pageQuery.extend({ status: deliveryStatus.optional() });
export type DeliveryQuery = z.output<typeof deliveryQuery>;

export const deliveryRef = z.object({ id, deliveryId: id });
export type DeliveryRef = z.output<typeof deliveryRef>;
