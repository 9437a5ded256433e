import { z } from 'zod';
import { sizeLimits } from './checks';
import { apiKey } from './keys';
import { id, name, nav, timestamp } from './primitives';

export const MAX_MANAGERS = 1000;

const ownLimits = sizeLimits.describe("Each that is set comes before the firm's.");

export const newManager = z.strictObject({ name, nav, sizeLimits: ownLimits.optional() });
export type NewManager = z.output<typeof newManager>;

export const managerChange = newManager.extend({ active: z.boolean() }).partial();
export type ManagerChange = z.output<typeof managerChange>;

export const managerView = z.object({
  id,
  name: z.string(),
  nav: z.number(),
  active: z.boolean(),
  sizeLimits: ownLimits,
  createdAt: timestamp,
});
export type ManagerView = z.output<typeof managerView>;

export const createdManager = managerView.extend({ apiKey, keyId: id });
export type CreatedManager = z.output<typeof createdManager>;
