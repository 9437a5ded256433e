import { excerpt } from '../errors';
import { textOf, type Cell } from '../grid/sheet';

/** Words that a header may have before or after its name, and that say how to read the column. */
const QUALIFIERS = {
  percent: 'percentage|percent|pct',
  bps: 'basispoints|bps|bp',
  dollars: 'dollars|dollar|usd',
  shares: 'shares|share|shs',
  daily: 'daily|perday|1d',
  annual: 'annuali[sz]ed|annual|yearly|peryear|ann|pa',
  thousands: 'thousands|000s|000|k',
  millions: 'millions|million|mm|mn|m',
  billions: 'billions|billion|bn',
};
export type Qualifier = keyof typeof QUALIFIERS;

export const MONEY: readonly Qualifier[] = ['dollars', 'thousands', 'millions', 'billions'];
export const RATIO: readonly Qualifier[] = ['percent', 'bps'];

export interface Column {
  readonly index: number;
  /** The header as written. */
  readonly title: string;
  readonly qualifiers: ReadonlySet<Qualifier>;
}

/** A column that a reader looks for. */
export interface Field {
  /** Patterns for its header, best first. */
  readonly patterns: readonly RegExp[];
}

/** A header without case, spacing or punctuation: `Weight (%)` is `weightpct`. */
export const squash = (cell: Cell | undefined): string =>
  textOf(cell)
    .slice(0, 80)
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('%', 'pct')
    .replace(/(us)?\$/g, 'usd')
    .replace(/[€£¥]/g, 'foreign')
    .replace(/[^\p{L}\d]/gu, '');

/** `names` are alternatives for the squashed header. A later one counts only if no column has an earlier one. */
export function field(names: readonly string[], qualifiers: readonly Qualifier[] = []): Field {
  const words = qualifiers.map((qualifier) => QUALIFIERS[qualifier]);
  const leading = words.filter((_, i) => !/thousands|illions/.test(qualifiers[i]));
  const some = (list: string[]): string => (list.length ? `((?:(?:in)?(?:${list.join('|')})){0,3})` : '()');
  return { patterns: names.map((name) => new RegExp(`^${some(leading)}(?:${name})${some(words)}$`)) };
}

const ANY_QUALIFIER = new RegExp(
  Object.entries(QUALIFIERS)
    .map(([name, words]) => `(?<${name}>${words})`)
    .join('|'),
  'g',
);

/** A row is searched for many fields. */
const squashed = new WeakMap<readonly Cell[], string[]>();

/** The columns of a header that fit a field best: none, one, or several that fit equally. */
export function findColumns(header: readonly Cell[], { patterns }: Field): Column[] {
  const names = squashed.get(header) ?? header.map(squash);
  squashed.set(header, names);
  for (const pattern of patterns) {
    const found = names.flatMap((name, index): Column[] => {
      const match = name ? pattern.exec(name) : null;
      return match ? [{ index, title: excerpt(textOf(header[index])), qualifiers: qualifiersIn(match) }] : [];
    });
    if (found.length > 0) return found;
  }
  return [];
}

/** Those around the name, and those that a name such as `dollarvolume` has within it. */
function qualifiersIn([header, before, after]: RegExpExecArray): Set<Qualifier> {
  const within = header.match(/daily|^ann|ann$|annual|dollar|usd|pct|percent/g) ?? [];
  const groups = [...[before, after, ...within].join(' ').matchAll(ANY_QUALIFIER)].flatMap((word) =>
    Object.entries(word.groups ?? {}),
  );
  return new Set(groups.filter(([, word]) => word).map(([name]) => name as Qualifier));
}

/** The qualifiers of a header in any language: those of its words that are one, such as the `%` of `Gewicht (%)`. */
export function qualifiersAmong(header: string): Set<Qualifier> {
  const words = header
    .slice(0, 80)
    .replace(/[%$]/g, ' $& ')
    .split(/[^\p{L}\d%$]+/u)
    .map(squash);
  const names = Object.keys(QUALIFIERS) as Qualifier[];
  return new Set(names.filter((name) => words.some((word) => new RegExp(`^(${QUALIFIERS[name]})$`).test(word))));
}

export const bareColumn = (header: readonly Cell[], index: number): Column => ({
  index,
  title: excerpt(textOf(header[index])),
  qualifiers: new Set(),
});

export const SYMBOL = field([
  'symbols?',
  'tickers?|tickersymbol|stocksymbol|sym|tkr',
  'security|instrument|asset|stock|code|securityid',
  '(?:bloomberg|bbg)(?:ticker|symbol|code)?|(?:reuters)?ric(?:code)?|(?:security|trading|exchange)(?:ticker|symbol)',
  'cusip',
  'isin',
  'figi',
]);

/** The day that a row is for. A settlement date is not it. */
export const DATE = field([
  '(?:trade|trading|exec|execution|fill|transaction|rebalance)(?:date|day|dt)',
  'date',
  'datetime|transacttime|(?:trade|exec|execution|fill)(?:date)?time|executedat|filledat',
]);

export const STATUS = field(['status', '(?:order|ord|trade|fill|exec|execution)(?:status|state)']);

export const SECTOR = field(['sector|gicssector|sectorname']);
