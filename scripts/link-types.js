// Makes every import between the emitted declarations a relative path with an extension, as `nodenext` demands.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const TYPES = join('dist', 'types');
const OWN_IMPORT = /(?<=(?:from |import\()['"])(?:\.\.?(?:\/[^'"]*)?|@netround\/[^'"]+)(?<!\.js)(?=['"])/g;

/** @type {(folder: string, specifier: string) => string} */
function linked(folder, specifier) {
  const lib = /^@netround\/(.+)/.exec(specifier)?.[1];
  const target = lib ? join(TYPES, 'libs', lib, 'src') : join(folder, specifier);
  const file = [target, join(target, 'index')].find((path) => existsSync(`${path}.d.ts`));
  if (!file) throw new Error(`No declarations were emitted for ${specifier}, which ${folder} imports.`);
  return `./${relative(folder, file).replaceAll(sep, '/')}.js`;
}

for (const name of readdirSync(TYPES, { recursive: true, encoding: 'utf8' })) {
  if (!name.endsWith('.d.ts')) continue;
  const path = join(TYPES, name);
  const text = readFileSync(path, 'utf8').replace(OWN_IMPORT, (specifier) => linked(dirname(path), specifier));
  writeFileSync(path, text);
}
