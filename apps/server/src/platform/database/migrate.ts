import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { packagePath } from '../package';

/** The advisory lock and the ledger are Prisma's own, so `prisma migrate` and this can serve one database. */
const PRISMA_LOCK = 72707369;
const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export interface Applied {
  readonly name: string;
  readonly checksum: string;
}

interface Migration extends Applied {
  readonly sql: string;
}

/** Applies the migrations that a database lacks, each in one transaction. Replicas that start together take turns. */
export async function migrate(databaseUrl: string, migrations?: Migration[]): Promise<void> {
  migrations ??= await readMigrations();
  const client = await connect(databaseUrl);
  try {
    await lockSchema(client);
    for (const migration of await missingFrom(client, migrations)) {
      await client.query('BEGIN');
      await apply(client, migration);
      await client.query('COMMIT');
    }
  } finally {
    await client.end();
  }
}

/** The same as part of the caller's transaction. The caller has locked the schema. */
export async function migrateWithin(client: pg.Client, migrations: Migration[]): Promise<void> {
  for (const migration of await missingFrom(client, migrations)) await apply(client, migration);
}

/** Until the client disconnects, nobody else migrates, and so no service starts. */
export async function lockSchema(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [PRISMA_LOCK]);
}

export async function appliedIn(client: pg.Client): Promise<Applied[]> {
  const ledger = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (!ledger.rowCount) return [];
  const { rows } = await client.query<Applied>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  );
  return rows;
}

export function assertKnown(applied: Applied[], migrations: Migration[], holder: 'database' | 'backup'): void {
  for (const { name, checksum } of applied) {
    const ours = migrations.find((migration) => migration.name === name);
    if (!ours) throw new Error(`The ${holder} is from a newer netround: it has migration ${name}. Upgrade netround.`);
    if (ours.checksum !== checksum) throw new Error(`Migration ${name} was changed after it was applied.`);
  }
}

export async function connect(connectionString: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
    // A lost connection also fails the query in hand, which is where it is reported.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot connect to the database at DATABASE_URL: ${message || code}`, { cause });
  }
}

export async function readMigrations(): Promise<Migration[]> {
  const folder = packagePath('prisma', 'migrations');
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => {
      const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    }),
  );
}

async function missingFrom(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  await client.query(LEDGER);
  const applied = await appliedIn(client);
  assertKnown(applied, migrations, 'database');
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}
