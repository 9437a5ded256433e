// `npm run migration -- NAME` writes the SQL for the uncommitted change to prisma/schema.prisma.
import { spawnSync } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { sqlBetween } from './schema-sql.js';

const [name = ''] = process.argv.slice(2);
if (!/^[a-z][a-z_]*$/.test(name)) throw new Error('Name the migration in snake_case: npm run migration -- add_orders');

const committed = spawnSync('git', ['show', 'HEAD:prisma/schema.prisma'], { encoding: 'utf8' }).stdout || undefined;
const schema = await readFile('prisma/schema.prisma', 'utf8');

/** @type {{ module: typeof import('../apps/server/src/platform/postgres/embedded') }} */
const { module: embedded } = await runnerImport('./apps/server/src/platform/postgres/embedded.ts');
const scratch = await mkdtemp(join(tmpdir(), 'netround-'));
const database = await embedded.startEmbeddedPostgres(scratch);
try {
  const sql = await sqlBetween(committed, schema, database.url);
  const folder = join('prisma', 'migrations', `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'migration.sql'), sql);
  console.log(`Wrote ${folder}/migration.sql`);
} finally {
  await database.stop();
  await rm(scratch, { recursive: true });
}
