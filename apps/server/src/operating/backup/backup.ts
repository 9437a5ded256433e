import { constants, existsSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { dirname } from 'node:path';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { appliedIn } from '../../platform/database/migrate';
import { VERSION } from '../../platform/package';
import { Cluster } from '../../platform/postgres/cluster';
import { type Section, writeArchive } from './archive';
import {
  type DatabaseLocation,
  externalUrl,
  type Manifest,
  nameOf,
  tablesIn,
  withColumns,
  withDatabase,
} from './catalog';

/** Writes every table as it stood at one instant. The service can run meanwhile: nothing of its work is blocked. */
export async function backup(file: string, location: DatabaseLocation): Promise<Manifest> {
  if (existsSync(file)) throw new Error(`${file} exists, and a backup never replaces a file. Choose another name.`);
  await access(dirname(file), constants.W_OK).catch((cause: Error) => {
    throw new Error(`Cannot write ${file}: ${cause.message}`, { cause });
  });
  if (!externalUrl(location) && !new Cluster(location.dataDir).exists) {
    throw new Error(`There is no database under ${location.dataDir}. Give --data-dir, or set DATABASE_URL.`);
  }

  return withDatabase(location, async (client) => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const [takenAt, migrations, tables] = [new Date().toISOString(), await appliedIn(client), await tablesIn(client)];
    if (migrations.length === 0)
      throw new Error('netround has never run on this database: there is nothing to back up.');
    // This keeps out only a migration, which could rewrite a table from under the snapshot.
    await client.query(`LOCK TABLE ${tables.map(nameOf).join(', ')} IN ACCESS SHARE MODE`);
    const manifest = { version: VERSION, takenAt, migrations, tables };
    await writeArchive(file, sectionsOf(client, manifest));
    return manifest;
  });
}

function* sectionsOf(client: pg.Client, manifest: Manifest): Generator<Section> {
  yield [Buffer.from(JSON.stringify(manifest))];
  for (const table of manifest.tables) yield client.query(copyTo(`COPY ${withColumns(table)} TO STDOUT`));
}
