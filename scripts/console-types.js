// Checks the console's queries against the committed schema, and writes their types.
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { preset } from '@graphql-codegen/client-preset';
import { codegen } from '@graphql-codegen/core';
import { buildSchema, parse } from 'graphql';
import { runnerImport } from 'vite';

const SOURCE = 'apps/console/src';
const OUTPUT = `${SOURCE}/generated/`;

const paths = (await readdir(SOURCE, { recursive: true })).filter((path) => /^(?!generated).*\.tsx?$/.test(path));
const documents = [];
for (const path of paths.sort()) {
  const location = join(SOURCE, path);
  for (const [, rawSDL] of (await readFile(location, 'utf8')).matchAll(/\bgraphql\(`([^`]+)`\)/g)) {
    documents.push({ location, rawSDL, document: parse(rawSDL) });
  }
}

const schema = await readFile('apps/server/schema.graphql', 'utf8');
const files = await preset.buildGeneratesSection({
  baseOutputDir: OUTPUT,
  schema: parse(schema),
  schemaAst: buildSchema(schema),
  documents,
  presetConfig: { fragmentMasking: false },
  config: {
    documentMode: 'string',
    enumsAsTypes: true,
    useTypeImports: true,
    scalars: { ID: 'string', JSON: 'unknown' },
  },
  plugins: [],
  pluginMap: {},
});
await mkdir(OUTPUT, { recursive: true });
for (const file of files) await writeFile(file.filename, await codegen(file));

// The contract's lists without its validator, which compiles code at run time: the page's policy forbids that.
const names = [];
const FILES = {
  AUDIT_ACTIONS: 'audit',
  WEBHOOK_EVENTS: 'webhooks',
  STRICT_CONTROLS: 'checks',
  RECOMMENDED_SETTINGS: 'defaults',
  DEFAULT_SOFT_LIMIT: 'checks',
  COLUMN_SCALES: 'columns',
  FILE_TEMPLATES: 'file-templates',
  LIST_TEMPLATES: 'file-templates',
};
for (const [name, file] of Object.entries(FILES)) {
  /** @type {{ module: Record<string, unknown> }} */
  const { module } = await runnerImport(`./libs/contract/src/${file}.ts`, { resolve: { tsconfigPaths: true } });
  names.push(`export const ${name} = ${JSON.stringify(module[name])};\n`);
}
await writeFile(`${OUTPUT}names.ts`, names.join(''));
