import pg from 'pg';
import { readEnvironment } from '../../platform/config';
import { type Applied, connect } from '../../platform/database/migrate';
import { startEmbeddedPostgres } from '../../platform/postgres/embedded';

/** Which database: the one at DATABASE_URL, or else the embedded one under `dataDir`. */
export interface DatabaseLocation {
  readonly dataDir: string;
  /** Default: the process's own. */
  readonly env?: NodeJS.ProcessEnv;
}

export interface Table {
  readonly name: string;
  readonly columns: string[];
}

export interface Manifest {
  readonly version: string;
  readonly takenAt: string;
  readonly migrations: Applied[];
  readonly tables: Table[];
}

export const externalUrl = ({ env = process.env }: DatabaseLocation): string | undefined =>
  readEnvironment(env).DATABASE_URL;

/** The embedded database is joined if it runs, and otherwise started for as long as `work` takes. */
export async function withDatabase<T>(location: DatabaseLocation, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const external = externalUrl(location);
  const embedded = external ? undefined : await startEmbeddedPostgres(location.dataDir);
  try {
    const client = await connect(external ?? embedded!.url);
    try {
      // Whatever the server's defaults, values are written in full and in one form, and a large table may take its time.
      await client.query(`SET extra_float_digits = 3; SET DateStyle = ISO; SET statement_timeout = 0`);
      return await work(client);
    } finally {
      await client.end();
    }
  } finally {
    await embedded?.stop();
  }
}

/** Every table of the service, from the catalog, so that a new one needs no word here. The queue's are in another schema. */
export async function tablesIn(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`);
  return rows;
}

export const nameOf = ({ name }: Table): string => pg.escapeIdentifier(name);
export const withColumns = (table: Table): string =>
  `${nameOf(table)} (${table.columns.map(pg.escapeIdentifier).join(', ')})`;
