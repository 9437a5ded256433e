import { createHash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { AuditEntry } from '@netround/contract';

/** The `previousHash` of a firm's first entry. */
export const GENESIS = '0'.repeat(64);

/** JSON with sorted keys and no spaces, so that a log re-saved by another program hashes the same. */
export const canonical = (value: object): string => stringify(value);

export const hashOf = (entry: Omit<AuditEntry, 'hash'>): string =>
  createHash('sha256').update(canonical(entry)).digest('hex');
