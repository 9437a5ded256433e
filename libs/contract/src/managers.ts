import { z } from 'zod';
import { apiKey } from './keys';
import { id, name, nav, timestamp } from './primitives';

export const MAX_MANAGERS = 1000;

export const newManager = z.strictObject({ name, nav });
export type NewManager = z.output<typeof newManager>;

export const managerChange = newManager.extend({ active: z.boolean() }).partial();
export type ManagerChange = z.output<typeof managerChange>;

export const managerView = z.object({
  id,
  name: z.string(),
  nav: z.number(),
  active: z.boolean(),
  createdAt: timestamp,
});
export type ManagerView = z.output<typeof managerView>;

export const createdManager = managerView.extend({ apiKey, keyId: id });
export type CreatedManager = z.output<typeof createdManager>;
