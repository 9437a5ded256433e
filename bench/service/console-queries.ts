import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const SOURCE = 'apps/console/src';

/** The console's queries by name, read from its source, each with the fragments that it uses. */
export async function consoleQueries(): Promise<Map<string, string>> {
  const paths = (await readdir(SOURCE, { recursive: true })).filter((path) => /^(?!generated).*\.tsx?$/.test(path));
  const files = await Promise.all(paths.sort().map((path) => readFile(join(SOURCE, path), 'utf8')));
  const documents = files.flatMap((file) => [...file.matchAll(/\bgraphql\(`\s*((\w+) (\w+)[^`]+)`\)/g)]);
  const ofKind = (wanted: string): Map<string, string> =>
    new Map(documents.filter(([, , kind]) => kind === wanted).map(([, text, , name]) => [name, text]));

  const fragments = ofKind('fragment');
  const withFragments = (query: string): string => {
    const parts = new Set([query]);
    for (const part of parts) {
      for (const [, name] of part.matchAll(/\.\.\.(\w+)/g)) parts.add(fragments.get(name)!);
    }
    return [...parts].join('\n');
  };
  return new Map([...ofKind('query')].map(([name, query]) => [name, withFragments(query)]));
}
