import { z } from 'zod';
import { timestamp } from './primitives';

const secret = z.string().trim().min(1, 'must not be empty').max(1000);

export const keySignIn = z.strictObject({ apiKey: secret });
export type KeySignIn = z.output<typeof keySignIn>;

export const linkSignIn = z.strictObject({ token: secret });
export type LinkSignIn = z.output<typeof linkSignIn>;

export const signInLink = z.object({
  path: z.string().describe("Under the service's address. The token is in the fragment, so no proxy logs it."),
  expiresAt: timestamp,
});
export type SignInLink = z.output<typeof signInLink>;
