import { z } from 'zod';
import { ROLES } from './keys';
import { pageSize } from './paging';
import { id, text, timestamp } from './primitives';

export const AUDIT_ACTIONS = [
  'firm.created',
  'firm.updated',
  'firm.restored',
  'firm.hold_lifted',
  'restriction.added',
  'restriction.changed',
  'restriction.lifted',
  'impact.adopted',
  'impact.undone',
  'manager.created',
  'manager.updated',
  'key.issued',
  'key.revoked',
  'session.started',
  'session.ended',
  'market_data.uploaded',
  'mapping.saved',
  'mapping.deleted',
  'rebalance.opened',
  'rebalance.completed',
  'rebalance.needs_review',
  'rebalance.cancelled',
  'rebalance.failed',
  'round.opened',
  'round.cut_short',
  'round.extended',
  'round.closed',
  'list.lodged',
  'list.unlodged',
  'submission.accepted',
  'submission.refused',
  'participant.admitted',
  'participant.out',
  'participant.returned',
  'participant.decided',
  'orders.released',
  'fills.reported',
  'rebalance.booked',
  'rebalance.rebooked',
  'positions.uploaded',
  'positions.deleted',
  'corporate_action.entered',
  'corporate_action.deleted',
  'lists.deleted',
  'schedule.created',
  'schedule.updated',
  'schedule.deleted',
  'schedule.fired',
  'schedule.alert',
  'closure.added',
  'closure.removed',
  'webhook.created',
  'webhook.updated',
  'webhook.rotated',
  'webhook.deleted',
  'webhook.resent',
  'sealed.step_closed',
  'sealed.sum_failed',
  'sealed.last_sum_opened',
] as const;
export type AuditAction = (typeof AUDIT_ACTIONS)[number];

export const actor = z.strictObject({
  role: z.enum([...ROLES, 'system']),
  name: z.string(),
  keyId: id.optional(),
  managerId: id.optional(),
});
export type Actor = z.output<typeof actor>;

export const auditEntry = z.strictObject({
  firmId: id,
  sequence: z.int().describe("1 for the firm's first entry."),
  at: timestamp,
  actor,
  action: z.string(),
  rebalanceId: id.nullable(),
  data: z.record(z.string(), z.unknown()),
  previousHash: z.string(),
  hash: z.string().describe('SHA-256 of the other fields as JSON with sorted keys.'),
});
export type AuditEntry = z.output<typeof auditEntry>;

export const auditQuery = z.object({
  cursor: z.coerce.number().int().min(0).max(2e9).optional().describe('The `nextCursor` of the page before.'),
  limit: pageSize,
  order: z.enum(['asc', 'desc']).default('asc'),
  rebalanceId: id.optional(),
  action: z.enum(AUDIT_ACTIONS).optional(),
  actor: text(200).optional().describe('The name of the key that acted.'),
  from: timestamp.optional(),
  to: timestamp.optional(),
});
export type AuditQuery = z.output<typeof auditQuery>;

export const verification = z.object({
  ok: z.boolean(),
  entries: z.int().describe('How many entries were found sound.'),
  rebalances: z.int(),
  signals: z.int().describe('How many signals were recomputed.'),
  head: z.string().describe('The hash of the last sound entry. Keep it elsewhere, to detect a rewritten or cut log.'),
  fault: z.object({ sequence: z.int(), message: z.string() }).nullable().describe('The first altered entry.'),
});
export type Verification = z.output<typeof verification>;

/** The service can also hold what it has stored against the log. */
export const recordVerification = verification.extend({
  releases: z.int().describe('How many releases have the orders, statement and fills that the log commits to.'),
  uncommitted: z.int().describe('How many are older than those commitments. Their rows were counted and tied out.'),
});
export type RecordVerification = z.output<typeof recordVerification>;
