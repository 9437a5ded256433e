import type { ColumnMapping } from '@netround/contract';
import type { FileKind } from '../generated/graphql';

export type Entry = Exclude<ColumnMapping[string], string>;

/** By a column's key. A map, since a header can be any text. */
export type Draft = ReadonlyMap<string, Entry>;

/** The service matches headers and values whatever their case and spacing. */
export const folded = (text: string): string => text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

const refolded = <Value>(record: Record<string, Value> = {}): [string, Value][] =>
  Object.entries(record).map(([key, value]) => [folded(key), value]);

export function draftOf(mapping: string | null | undefined): Draft {
  return new Map(
    refolded(JSON.parse(mapping ?? '{}') as ColumnMapping).map(([key, entry]) => [
      key,
      typeof entry === 'string' ? { role: entry } : { ...entry, values: Object.fromEntries(refolded(entry.values)) },
    ]),
  );
}

export const mappingOf = (draft: Draft): string =>
  JSON.stringify(
    Object.fromEntries(
      [...draft].map(([key, entry]) => [
        key,
        entry.scale || Object.keys(entry.values ?? {}).length > 0 ? entry : entry.role,
      ]),
    ),
  );

const YES_OR_NO = ['yes', 'no'];
const WORDS: Partial<Record<string, string[]>> = {
  side: ['buy', 'sell', 'sell short'],
  status: ['keep'],
  unit: ['shares', 'usd', '%'],
  kind: ['fill', 'correction', 'cancel'],
  halted: YES_OR_NO,
  restricted: YES_OR_NO,
  ignore: [],
  account: [],
  date: [],
};

/** What the cells of a column with this role can be read as, besides `skip`. Nothing for names and numbers. */
export const wordsFor = (kind: FileKind, role: string): string[] | undefined =>
  role === 'side' && (kind === 'positions' || kind === 'market') ? ['long', 'short'] : WORDS[role];

const SCALED = new Set(
  'shares notional weight amount buy sell long short nav quantity position spread dailyVolatility dollarVolume dailyBorrowRate least urgency'.split(
    ' ',
  ),
);

export const hasScale = (role: string): boolean => SCALED.has(role);
