import { z } from 'zod';
import { sizeLimits } from './checks';
import { apiKey } from './keys';
import { id, name, nav, text, timestamp } from './primitives';

export const MAX_MANAGERS = 1000;

const ownLimits = sizeLimits.describe("Each that is set comes before the firm's.");

const account = text(64).describe('Its account code at the custodian, which goes on each booked line.');

export const newManager = z.strictObject({ name, nav, account: account.nullish(), sizeLimits: ownLimits.optional() });
export type NewManager = z.output<typeof newManager>;

export const managerChange = newManager.extend({ active: z.boolean() }).partial();
export type ManagerChange = z.output<typeof managerChange>;

export const managerView = z.object({
  id,
  name: z.string(),
  nav: z.number(),
  active: z.boolean(),
  account: account.nullable(),
  sizeLimits: ownLimits,
  createdAt: timestamp,
});
export type ManagerView = z.output<typeof managerView>;

export const createdManager = managerView.extend({ apiKey, keyId: id });
export type CreatedManager = z.output<typeof createdManager>;
