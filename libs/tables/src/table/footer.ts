import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { readingsOf, valueOf } from '../values/numbers';
import type { Located } from './locate';
import { firstText, isNote, TOTAL, warnSkipped } from './notes';

/** The columns by which a row is told from a total or a note. */
export interface Roles {
  /** The symbol, the name or the id. */
  readonly key: number;
  readonly numbers: readonly number[];
  /** Buy or sell: a total has no side, and may count sales as negative. */
  readonly side?: number;
}

const MAX_TOTALS = 5;
/** In capitals, NET is a listed company. */
const NET = /^(Net|Gross):?$/;

/** The rows without the totals and notes at their end. Each one dropped gets a warning. */
export function withoutFooter(rows: readonly Row[], roles: Roles, located: Located): Row[] {
  const note = (row: Row): boolean => isNote(row, roles.key, roles.numbers);
  const labelled = (row: Row): boolean =>
    !row.cells[roles.key] || TOTAL.test(textOf(row.cells[roles.key])) || NET.test(textOf(row.cells[roles.key]));
  const end = rows.findLastIndex((row) => !note(row) && !labelled(row)) + 1;

  const kept = rows.slice(0, end);
  let totals = 0;
  for (const row of rows.slice(end)) {
    if (note(row)) warnSkipped(located.report, row, 'a note');
    else if (++totals <= MAX_TOTALS && isTotal(row, kept, roles, located)) warnSkipped(located.report, row, 'a total');
    else kept.push(row);
  }
  return kept;
}

function isTotal(row: Row, above: readonly Row[], roles: Roles, { options, report }: Located): boolean {
  const key = textOf(row.cells[roles.key]);
  const hasSide =
    roles.side !== undefined &&
    /^[bsc]/i.test(textOf(row.cells[roles.side])) &&
    !TOTAL.test(textOf(row.cells[roles.side]));
  if (hasSide || above.length === 0) return false;
  const filled = roles.numbers.filter((index) => /\d/.test(textOf(row.cells[index])));
  const sums = filled.some((index) => addsUp(row, above, index, roles.side));

  // With no symbol the row cannot be taken as it stands. Unless it is plainly a total, it is left to be a fault.
  if (key === '') return isLabel(firstText(row)) || (sums && above.length > 1 && !/\p{L}{2}/u.test(firstText(row)));
  if (!isLabel(key) && !(NET.test(key) && sums)) return false;
  if (options.totalRow) return options.totalRow === 'skip';
  if (!/^\p{L}+$/u.test(key) || /^(sub|grand|totals)/i.test(key)) return true;

  // What is left is one word, such as TOTAL or SUM, which could be a symbol.
  const capitals = key === key.toUpperCase();
  const known = options.knownSymbols?.has(key) || options.knownSymbols?.has(key.toUpperCase());
  if (known && !sums) return false;
  if (sums && !known && (above.length > 1 || !capitals)) return true;
  if (!capitals && roles.numbers.every((index) => !row.cells[index])) return true;
  if (capitals && !sums) {
    report.warn(`${key} is read as a row like the others, since it is not their sum`, row.number);
    return false;
  }
  const doubt = sums ? 'is the sum of what is above it, but could be a symbol' : 'is not the sum of the rows above it';
  report.add({
    row: row.number,
    option: 'totalRow',
    message: `${quote(key)} ${doubt}. Delete it if it is a total, or set the option totalRow to skip or keep`,
  });
  return true;
}

/** `Grand total` and `Total (12 rows):` are labels. `Total Return Fund` is a name. */
const isLabel = (text: string): boolean =>
  TOTAL.test(text) && /^( (buys?|sells?|net|gross|nav|shares|firm))? ?(\(.*\))? ?:?$/i.test(text.replace(TOTAL, ''));

/** Whether a cell is the sum of its column, net or gross, to within the rounding of what is shown. */
function addsUp(total: Row, above: readonly Row[], index: number, side?: number): boolean {
  return (['.', ','] as const).some((mark) => {
    const figureIn = ({ cells }: Row) =>
      readingsOf(textOf(cells[index]))[typeof cells[index] === 'string' ? mark : '.'];
    const stated = figureIn(total);
    if (!stated) return false;
    let [plain, gross, net] = [0, 0, 0];
    for (const row of above) {
      const figure = figureIn(row);
      const value = figure ? valueOf(figure) : 0;
      plain += value;
      gross += Math.abs(value);
      net += side !== undefined && /^s/i.test(textOf(row.cells[side])) ? -Math.abs(value) : value;
    }
    const decimals = stated.digits.split('.')[1]?.length;
    const rounding = decimals ? Math.min(10 ** -decimals * Math.sqrt(above.length), gross / 200) : 0;
    return [plain, gross, net].some((sum) => Math.abs(sum - valueOf(stated)) <= rounding + 1e-9 * gross);
  });
}
