import { z } from 'zod';

/** Every error code, with its HTTP status. Programs rely on these: add to them, and rename none. */
export const PROBLEM_STATUS = {
  invalid_request: 400,
  query_too_large: 400,
  unauthenticated: 401,
  forbidden: 403,
  cross_site_request: 403,
  not_invited: 403,
  key_too_new: 403,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  name_taken: 409,
  too_many: 409,
  last_admin_key: 409,
  key_revoked: 409,
  round_closed: 409,
  round_not_open: 409,
  sitting_out: 409,
  list_is_final: 409,
  wrong_status: 409,
  rebalance_is_sealed: 409,
  not_released: 409,
  not_booked: 409,
  already_entered: 409,
  already_released: 409,
  limit_breach: 409,
  release_blocked: 409,
  preview_changed: 409,
  execution_id_reused: 409,
  not_sealed: 409,
  message_conflicts: 409,
  replayed_message: 409,
  malformed_message: 422,
  no_such_round: 410,
  list_deleted: 410,
  body_too_large: 413,
  unsupported_media_type: 415,
  idempotency_key_reused: 422,
  invalid_settings: 422,
  contradictory_limits: 422,
  unreadable_file: 422,
  invalid_mapping: 422,
  no_market_data: 422,
  past_cutoff: 422,
  private_address: 422,
  unknown_host: 422,
  unknown_manager: 422,
  unknown_symbol: 422,
  symbol_not_in_opening: 422,
  restricted_symbol: 422,
  absurd_amount: 422,
  likely_unit_slip: 422,
  size_limit: 422,
  invalid_fill: 422,
  unknown_order: 422,
  unknown_execution: 422,
  overfill: 422,
  period_too_long: 422,
  rate_limited: 429,
  too_many_sign_ins: 429,
  too_many_waiters: 429,
  headers_too_large: 431,
  internal_error: 500,
  does_not_tie_out: 500,
  unavailable: 503,
} as const;
export type ProblemCode = keyof typeof PROBLEM_STATUS;

export const fault = z.object({
  field: z.string().optional().describe('Where, as a path such as `assets[3].price`.'),
  row: z.int().optional().describe('The row of a file, as its spreadsheet numbers it.'),
  symbol: z.string().optional(),
  option: z.string().optional().describe('The option of a file that would settle it, such as `mapping`.'),
  message: z.string(),
});
/** One thing wrong with an input. */
export type Fault = z.output<typeof fault>;

/** An RFC 9457 problem document. */
export const problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(PROBLEM_STATUS) as [ProblemCode, ...ProblemCode[]]),
    detail: z.string(),
    errors: z.array(fault).optional(),
    requestId: z.string(),
  })
  .meta({ id: 'Problem' });
export type ProblemDocument = z.output<typeof problem>;
