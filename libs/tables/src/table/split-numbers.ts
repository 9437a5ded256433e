import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { squash } from './columns';
import type { Roles } from './footer';
import type { Located } from './locate';

const HEAD = /^\W*\d{1,3}$/;
const TAIL = /^\d{3}(\.\d+)?\)?$/;
/** Headers under which three digits are far likelier the end of a number than what was meant to be there. */
const PROSE = /(note|comment|remark|reason|rationale|memo|description)s?$/;

const isCutAt = ({ cells }: Row, i: number): boolean => HEAD.test(textOf(cells[i])) && TAIL.test(textOf(cells[i + 1]));
const joined = ({ cells }: Row, i: number): string => `${textOf(cells[i])},${textOf(cells[i + 1])}`;

/**
 * In a comma file an unquoted `1,250` is two cells, and would be read as 1. This gives the fault of a row in which
 * that has plainly happened, and warns where the second cell could also be, say, an account's number.
 */
export function splitNumbers(rows: readonly Row[], roles: Roles, located: Located): (row: Row) => string | undefined {
  const { sheet, header, report } = located;
  if (sheet.delimiter !== ',') return () => undefined;
  const { key, numbers } = roles;
  const beforeOthers = numbers.filter((i) => i + 1 !== key && !numbers.includes(i + 1));
  const beforeProse = beforeOthers.filter((i) => PROSE.test(squash(header.cells[i + 1])));

  for (const i of beforeOthers.filter((i) => !beforeProse.includes(i) && header.cells[i + 1])) {
    const row = rows.find((row) => isCutAt(row, i));
    const holdsNumbers = rows.some((row) => /^\W*\d/.test(textOf(row.cells[i + 1])) && !isCutAt(row, i));
    if (!row || holdsNumbers) continue;
    const [first, second] = [i, i + 1].map((j) => `${textOf(row.cells[j])} under ${quote(textOf(header.cells[j]))}`);
    report.warn(
      `${joined(row, i)} is read as ${first} and ${second}. If it is one number, it needs quotes`,
      row.number,
    );
  }

  const named = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const narrowest = rows.reduce((width, row) => Math.min(width, row.cells.length), Infinity);
  /** A number that spills into a last column that is empty makes its row longer than the others. */
  const hasGrown = ({ cells }: Row): boolean => {
    const endsInNumber = beforeProse.includes(cells.length - 2) && /^\W*\d[\d.]*$/.test(textOf(cells.at(-1)));
    if (endsInNumber && cells.length > narrowest) return true;
    const trailingComma = cells.length === narrowest && cells.at(-1) === '' && cells.length === header.cells.length + 1;
    return (cells.length > header.cells.length || Boolean(cells[named])) && !(trailingComma && rows.length > 1);
  };

  return (row) => {
    // No number is written as 000 or 050, so that is a tail even where a number belongs.
    const isPlain = (i: number): boolean =>
      beforeProse.includes(i) || (numbers.includes(i + 1) && textOf(row.cells[i + 1]).startsWith('0'));
    const at = (hasGrown(row) ? [...row.cells.keys()] : numbers.filter(isPlain)).find((i) => isCutAt(row, i));
    if (at === undefined) return undefined;
    return `${joined(row, at)} looks like one number cut in two. A number with a comma in it needs quotes`;
  };
}
