import { z } from 'zod';

/** The orders would be wrong. These always block a release. */
export const BLOCKING_CHECKS = [
  'limit_breach',
  'restore_hold',
  'needs_review',
  'unexplained_list',
  'superseded_list',
  'size_limit',
  'stale_targets',
] as const;

/** The orders look wrong. These warn, unless the firm's controls make them block. */
export const WARNING_CHECKS = [
  'past_date',
  'closed_date',
  'future_date',
  'late_for_close',
  'earlier_release',
  'after_restore',
  'unbooked_day',
  'no_positions',
  'unmatched_positions',
  'unmatched_restricted',
  'unmatched_sector',
  'likely_split',
  'inputs_changed',
  'position_restated',
  'position_break',
  'large_line',
  'large_list',
  'size_unchecked',
  'targets_as_trades',
  'objective_scale',
  'list_changed',
  'correction_refused',
  'manager_left_out',
  'asset_left_out',
  'accepted_breach',
  'sealed_rounding',
] as const;

export const warningCode = z.enum(WARNING_CHECKS);
export type WarningCode = z.output<typeof warningCode>;

export const checkCode = z.enum([...BLOCKING_CHECKS, ...WARNING_CHECKS]);
export type CheckCode = z.output<typeof checkCode>;

export const check = z.object({
  code: checkCode,
  level: z.enum(['warn', 'block']),
  message: z.string().describe('It may name a manager, and never a symbol or an amount of its list.'),
});
export type Check = z.output<typeof check>;

/** What a check found, before the firm's controls give it a level. */
export type Finding = Pick<Check, 'code' | 'message'>;

const ofNav = z.number().positive('must be above zero').max(100, 'must be a fraction of NAV (25% is 0.25)');

export const sizeLimit = z.strictObject({
  line: ofNav.optional().describe("The largest trade in one asset, as a fraction of the manager's NAV."),
  list: ofNav.optional().describe("Buys and sales together, as a fraction of the manager's NAV."),
});

export const sizeLimits = z.strictObject({
  soft: sizeLimit
    .optional()
    .describe('Past these the manager and the desk are warned. Default: a line of 0.25, a list of 2.'),
  hard: sizeLimit.optional().describe('Past these a list is refused, and a release is blocked. Default: none.'),
});
export type SizeLimits = z.output<typeof sizeLimits>;

export const DEFAULT_SOFT_LIMIT = { line: 0.25, list: 2 };

export const controls = z.strictObject({
  block: z.array(warningCode).max(100).optional().describe('The warnings that block a release.'),
  sizeLimits: sizeLimits.optional().describe('For every manager that has none of its own.'),
});
export type Controls = z.output<typeof controls>;

/** What a firm made in the console starts with: every warning blocks, but for those that follow from a decision or come daily. */
export const STRICT_CONTROLS: Controls = {
  block: [
    'past_date',
    'closed_date',
    'future_date',
    'late_for_close',
    'earlier_release',
    'after_restore',
    'unbooked_day',
    'no_positions',
    'unmatched_positions',
    'unmatched_sector',
    'likely_split',
    'inputs_changed',
    'position_restated',
    'large_line',
    'large_list',
    'targets_as_trades',
    'list_changed',
    'correction_refused',
  ],
};
