import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

/**
 * The SQL that Prisma would write to get from one schema to another, by its schema engine built as WebAssembly.
 * @param {string | undefined} from A schema's text, or nothing for an empty database.
 * @param {string} to
 * @param {string} databaseUrl The engine connects, though it reads no table.
 * @returns {Promise<string>}
 */
export async function sqlBetween(from, to, databaseUrl) {
  await loadEngine();
  const pool = new pg.Pool({ connectionString: databaseUrl });
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool));
    const engine = await bindings.SchemaEngine.new({ datamodels: [['schema.prisma', to]] }, () => undefined, adapter);
    const { stdout } = await engine.diff({
      from: from === undefined ? { tag: 'empty' } : datamodel(from),
      to: datamodel(to),
      script: true,
      exitCode: null,
      filters: { externalTables: [], externalEnums: [] },
    });
    return stdout ?? '';
  } finally {
    await pool.end();
  }
}

/** @type {(content: string) => bindings.DiffTarget} */
const datamodel = (content) => ({ tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] });

/** The package is built for a bundler, which would do this. Its types leave these parts out. */
async function loadEngine() {
  const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const wasm = await readFile(join(folder, 'schema_engine_bg.wasm'));
  const { WebAssembly } = /** @type {WasmGlobals} */ (/** @type {unknown} */ (globalThis));
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': bindings });
  /** @type {WasmGlue} */ (/** @type {unknown} */ (bindings)).__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

/**
 * @typedef {{ __wbindgen_start(): void }} WasmExports
 * @typedef {{ __wbg_set_wasm(exports: WasmExports): void }} WasmGlue
 * @typedef {{ WebAssembly: { instantiate(wasm: Buffer, imports: object): Promise<{ instance: { exports: WasmExports } }> } }} WasmGlobals
 */
