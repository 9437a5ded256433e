import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.NETROUND_REFERENCE_DATA;
if (!folder) throw new Error('Set NETROUND_REFERENCE_DATA to the folder that holds market/ and cases/.');

export const market = join(folder, 'market');

/** Each reference case: one real trading day, and what a general solver found for it. */
export const cases = readdirSync(join(folder, 'cases'))
  .filter((file) => file.endsWith('.expected.json'))
  .map((file) => {
    const name = file.replace('.expected.json', '');
    const expected = JSON.parse(readFileSync(join(folder, 'cases', file), 'utf8'));
    return { name, path: join(folder, 'cases', `${name}.json`), expected };
  });
if (cases.length === 0) throw new Error(`There are no cases in ${join(folder, 'cases')}.`);

/** The ordinary days of a firm with four managers. */
export const fourManagerDays = cases.filter(({ name }) => name.startsWith('day-') && !name.includes('ten-managers'));

export const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
