import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { sqlBetween } from '../../../../../scripts/schema-sql.js';
import { newDatabase, sql } from '../../testing/service';
import { packagePath } from '../package';
import { migrate } from './migrate';

const CATALOG = `
  SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default, numeric_precision, numeric_scale,
    datetime_precision) AS item FROM information_schema.columns WHERE table_schema = 'public'
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
  UNION ALL SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum
  ORDER BY 1`;
const catalogOf = async (url: string) =>
  (await sql(url, CATALOG)).map(({ item }) => item).filter((item) => !item.includes('_prisma_migrations'));

it('builds the database that the schema describes, once, when replicas start together', async () => {
  const [migrated, described] = [await newDatabase(), await newDatabase()];
  await Promise.all([migrate(migrated), migrate(migrated)]);
  await sql(
    described,
    await sqlBetween(undefined, await readFile(packagePath('prisma/schema.prisma'), 'utf8'), described),
  );

  const catalog = await catalogOf(migrated);
  expect(catalog.length).toBeGreaterThan(100);
  expect(catalog).toEqual(await catalogOf(described));
});

it('refuses a database from a newer version, or whose migration was edited', async () => {
  const url = await newDatabase();
  await migrate(url);
  await sql(url, `UPDATE _prisma_migrations SET checksum = 'other'`);
  await expect(migrate(url)).rejects.toThrow('changed after it was applied');
  await sql(url, `UPDATE _prisma_migrations SET migration_name = '29990101000000_future'`);
  await expect(migrate(url)).rejects.toThrow('from a newer netround');
});
