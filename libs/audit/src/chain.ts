import { createHash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { AuditEntry } from '@netround/contract';

/** The `previousHash` of a firm's first entry. */
export const GENESIS = '0'.repeat(64);

/** JSON with sorted keys and no spaces, so that a log re-saved by another program hashes the same. */
export const canonical = (value: object): string => stringify(value);

/** SHA-256 of the canonical entry. Its data can be large, so a caller who has that in canonical form passes it. */
export function hashOf(entry: Omit<AuditEntry, 'hash'>, data = canonical(entry.data)): string {
  // Inside a string these quotes would be escaped, so this finds the key and nothing else.
  const [before, after] = canonical({ ...entry, data: 0 }).split(',"data":0,');
  return createHash('sha256').update(`${before},"data":${data},${after}`).digest('hex');
}
