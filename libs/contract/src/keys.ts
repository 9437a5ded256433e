import { z } from 'zod';
import { id, name, timestamp } from './primitives';

export const FIRM_ROLES = ['admin', 'desk', 'manager', 'auditor'] as const;
export const ROLES = ['operator', ...FIRM_ROLES] as const;
export type FirmRole = (typeof FIRM_ROLES)[number];
export type Role = (typeof ROLES)[number];

export const newKey = z
  .strictObject({ name, role: z.enum(FIRM_ROLES), managerId: id.optional().describe("Whose key, for a manager's.") })
  .refine(({ role, managerId }) => (role === 'manager') === (managerId !== undefined), {
    path: ['managerId'],
    message: "is needed for a manager's key, and only for that",
  });
export type NewKey = z.output<typeof newKey>;

export const apiKey = z.string().describe('The secret. It is stored hashed, and never shown again.');

export const keyView = z.object({
  id,
  name: z.string(),
  role: z.enum(ROLES),
  managerId: id.nullable(),
  hint: z.string().describe('The first characters of the secret.'),
  createdAt: timestamp,
  revokedAt: timestamp.nullable(),
});
export type KeyView = z.output<typeof keyView>;

export const issuedKey = keyView.extend({ apiKey });
export type IssuedKey = z.output<typeof issuedKey>;

export const identity = z.object({
  keyId: id.nullable(),
  name: z.string(),
  role: z.enum(ROLES),
  firm: z.object({ id, name: z.string() }).nullable(),
  manager: z.object({ id, name: z.string(), nav: z.number() }).nullable(),
});
export type Identity = z.output<typeof identity>;
