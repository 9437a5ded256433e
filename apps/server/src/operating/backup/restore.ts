import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { appliedIn, assertKnown, lockSchema, migrateWithin, readMigrations } from '../../platform/database/migrate';
import { ArchiveReader } from './archive';
import { type DatabaseLocation, type Manifest, nameOf, tablesIn, withColumns, withDatabase } from './catalog';
import { holdEveryFirm } from './hold';

const ELSEWHERE = 'Restore into a new data directory, or a new database.';

/**
 * Loads a backup into a database that holds no data. It builds the schema that the backup was taken with, loads the
 * rows, applies the later migrations as an upgrade would have, and holds every firm. All that is one transaction, so
 * no service ever sees the rows without the hold.
 */
export async function restore(file: string, location: DatabaseLocation): Promise<Manifest> {
  const archive = await ArchiveReader.open(file);
  try {
    const manifest = (await json(archive.section())) as Manifest;
    const migrations = await readMigrations();
    assertKnown(manifest.migrations, migrations, 'backup');
    const isInBackup = ({ name }: { name: string }): boolean => manifest.migrations.some((it) => it.name === name);

    await withDatabase(location, async (client) => {
      await lockSchema(client);
      await client.query('BEGIN');
      await assertEmpty(client);
      if (!(await appliedIn(client)).every(isInBackup)) {
        throw new Error(`The database already has a later schema than the backup. ${ELSEWHERE}`);
      }
      await migrateWithin(client, migrations.filter(isInBackup));
      await load(client, archive, manifest);
      await migrateWithin(client, migrations);
      await holdEveryFirm(client, manifest);
      await client.query(`COMMIT; ANALYZE ${(await tablesIn(client)).map(nameOf).join(', ')}`);
    });
    return manifest;
  } finally {
    await archive.close();
  }
}

async function load(client: pg.Client, archive: ArchiveReader, { tables }: Manifest): Promise<void> {
  await client.query(`LOCK TABLE ${tables.map(nameOf).join(', ')}`);
  await assertEmpty(client);

  // Foreign keys are set aside, so that tables can load in any order. Adding them back checks every row.
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`);
  for (const { drop } of keys) await client.query(drop);
  for (const table of tables) {
    await pipeline(archive.section(), client.query(copyFrom(`COPY ${withColumns(table)} FROM STDIN`)));
  }
  await archive.finish();
  for (const { add } of keys) await client.query(add);
}

async function assertEmpty(client: pg.Client): Promise<void> {
  for (const table of await tablesIn(client)) {
    const { rowCount } = await client.query(`SELECT FROM ${nameOf(table)} LIMIT 1`);
    if (rowCount) throw new Error(`The database holds data, in ${table.name}, and nothing was changed. ${ELSEWHERE}`);
  }
}
