import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import type { TestProject } from 'vitest/node';
import { startEmbeddedPostgres } from '../platform/postgres/embedded';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One real PostgreSQL for the whole test run. Each service under test gets its own database in it. */
export default async function setup(project: TestProject) {
  const folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  const postgres = await startEmbeddedPostgres(folder);
  // No test here cuts the power, so none need wait for the disk.
  const client = new pg.Client(postgres.url);
  await client.connect();
  for (const statement of ['ALTER SYSTEM SET fsync = off', 'SELECT pg_reload_conf()']) await client.query(statement);
  await client.end();
  project.provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
  };
}
