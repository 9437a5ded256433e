import { z } from 'zod';
import { controls } from './checks';
import { firmDefaults } from './defaults';
import { apiKey } from './keys';
import { costWeight, limits, MAX_ASSETS } from './market';
import { id, name, symbol, timestamp } from './primitives';

const firmSettings = z.strictObject({
  name,
  costWeight: costWeight.describe('The weight of trading cost against expected return. Default 0.15.'),
  borrowWeight: costWeight.describe('The weight of borrow cost. Default 1.'),
  defaults: firmDefaults.describe('How rebalances run unless they say otherwise. A change replaces all of them.'),
  limits,
  restricted: z.array(symbol).max(MAX_ASSETS).describe('Symbols that no manager may trade.'),
  controls: controls.describe(
    'What stops a release. A change replaces the controls that it names, and keeps the others.',
  ),
});

export const firmChange = firmSettings.partial();
export type FirmChange = z.output<typeof firmChange>;

export const newFirm = firmChange.required({ name: true });
export type NewFirm = z.output<typeof newFirm>;

/** A firm as the operator sees it: nothing of its trading. */
export const tenantView = z.object({ id, name: z.string(), active: z.boolean(), createdAt: timestamp });
export type TenantView = z.output<typeof tenantView>;

export const tenantChange = z.strictObject({ name, active: z.boolean() }).partial();
export type TenantChange = z.output<typeof tenantChange>;

export const createdFirm = tenantView.extend({ apiKey });
export type CreatedFirm = z.output<typeof createdFirm>;

export const hold = z.object({ since: timestamp, reason: z.enum(['restore']) });
export type Hold = z.output<typeof hold>;

export const firmView = tenantView.extend({
  ...firmSettings.shape,
  hold: hold.nullable().describe('Until an admin lifts it, nothing is released, and no schedule opens a rebalance.'),
});
export type FirmView = z.output<typeof firmView>;
