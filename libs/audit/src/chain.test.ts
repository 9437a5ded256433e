import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { canonical, GENESIS, hashOf } from './chain';

it.each(['pm-1', ',"data":0,', '\\","data":0,"'])('hashes the whole canonical entry of an actor named %s', (name) => {
  const entry = {
    firmId: 'f',
    sequence: 1,
    at: '2026-03-02T20:50:00.000Z',
    actor: { role: 'manager' as const, name },
    action: 'firm.updated',
    rebalanceId: null,
    data: { z: [0.1, -2e-9], a: 1, data: 0, name },
    previousHash: GENESIS,
  };
  expect(hashOf(entry)).toBe(createHash('sha256').update(canonical(entry)).digest('hex'));
});
