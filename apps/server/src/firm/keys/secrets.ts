import { createHash, randomBytes } from 'node:crypto';

/** A secret has 256 random bits, so a fast hash protects it as well as a slow one would. */
export const hashSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');

export function newSecret(): { secret: string; hash: string; hint: string } {
  const secret = `nr_${randomBytes(32).toString('base64url')}`;
  return { secret, hash: hashSecret(secret), hint: secret.slice(0, 7) };
}
