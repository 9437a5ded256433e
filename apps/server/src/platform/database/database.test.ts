import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { newDatabase, sql } from '../../testing/service';
import type { Config } from '../config';
import type { Log } from '../log';
import { Database } from './database';
import { migrate } from './migrate';

/** A message of PostgreSQL's wire protocol. */
function message(type: string, body: string) {
  const bytes = Buffer.from(`${type}0000${body}`);
  bytes.writeInt32BE(4 + body.length, 1);
  return bytes;
}

it('survives a database that dies in the instant that it grants a connection', async () => {
  const granted = [message('R', '\0\0\0\0'), message('Z', 'I')];
  const dying = message('E', 'SFATAL\0C57P01\0Mterminating connection\0\0');
  const postgres = createServer((socket) => socket.once('data', () => socket.end(Buffer.concat([...granted, dying]))));
  await once(postgres.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void postgres.close());

  const databaseUrl = `postgresql://netround@127.0.0.1:${(postgres.address() as AddressInfo).port}/netround`;
  const db = new Database({ databaseUrl } as Config, { warn: vi.fn() } as unknown as Log);
  // An error that nothing listens for fails the whole run, as it would end the service.
  await expect(db.transaction(async () => undefined)).rejects.toThrow('terminating connection');
  await db.onApplicationShutdown();
});

async function connected(databaseUrl: string) {
  await migrate(databaseUrl);
  const db = new Database({ databaseUrl } as Config, { warn: vi.fn() } as unknown as Log);
  onTestFinished(() => db.onApplicationShutdown());
  return db;
}

it('runs plain SQL in the transaction of its caller, and never after it', async () => {
  const db = await connected(await newDatabase());
  const add = (name: string) => db.sql`INSERT INTO "Firm" (id, name) VALUES (gen_random_uuid(), ${name})`;
  let release!: () => void;
  let straggler!: Promise<unknown>;

  // More than the pool has connections, so that some wait for one.
  const outcomes = Array.from({ length: 30 }, (_, i) =>
    db.transaction(async () => {
      await add(`${i}`);
      expect(await db.tables.firm.count({ where: { name: `${i}` } })).toBe(1);
      if (i === 1) straggler = new Promise<void>((resolve) => (release = resolve)).then(() => add('late'));
      if (i % 2 === 1) throw new Error('rolled back');
    }),
  );
  await Promise.allSettled(outcomes);
  release();
  await expect(straggler).rejects.toThrow('has ended');

  const kept = (await db.tables.firm.findMany()).map(({ name }) => Number(name)).sort((a, b) => a - b);
  expect(kept).toEqual(Array.from({ length: 15 }, (_, i) => 2 * i));
});

it('keeps its times in a database whose zone is not UTC', async () => {
  const url = await newDatabase();
  await sql(url, `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET timezone = 'America/New_York'`);
  const db = await connected(url);
  const createdAt = new Date('2026-03-02T20:50:00Z');
  await db.tables.firm.create({ data: { name: 'Fund', createdAt } });
  expect(await sql(url, 'SELECT "createdAt" FROM "Firm"')).toEqual([{ createdAt }]);
});
