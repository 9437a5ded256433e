import { quote, type Report } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { looksLikeDate } from '../values/dates';

/** How the lines under a table tend to begin. None is a word alone that could be a symbol, such as NOTE or END. */
const OPENING =
  /^(#+ |\*+ ?\p{L}|\/\/|©|[-=_]{4}|```|(notes?|sources?|data|rows|records|count|total \p{L}+) ?:|(printed|downloaded|prepared|created|copyright|end of) |(disclaimer|confidential|as of|generated|exported)\b|\(?\d+ (rows?|records?)\b|page \d)/iu;

export const TOTAL = /^((grand|sub|net|gross)[- ]?)?(totals?|sum|summe|gesamt)\b/i;

/** A sentence, which `AAPL US Equity` and `Global Long Short Fund` are not. */
function isProse(text: string): boolean {
  const words = text
    .slice(0, 400)
    .split(/\s+/)
    .filter((word) => /\p{L}{2}/u.test(word));
  const lowerCase = words.filter((word) => /^\p{Ll}/u.test(word));
  return (
    OPENING.test(text) || words.length >= 7 || (words.length >= 3 && (lowerCase.length >= 2 || /[.!]$/.test(text)))
  );
}

export const firstText = ({ cells }: Row): string => textOf(cells.find((cell) => cell !== ''));

export const isComment = (row: Row): boolean => textOf(row.cells[0]).startsWith('# ');

/**
 * Whether a row under the table is a note. Commas may have cut it into cells, so it is one when it starts as a
 * sentence and has neither a number in `values` nor a word like a symbol in `key`.
 */
export function isNote(row: Row, key: number, values: readonly number[]): boolean {
  const text = firstText(row);
  const name = textOf(row.cells[key]);
  const sentence = isProse(text) || (/\S \p{Ll}/u.test(text) && isProse(row.cells.map(textOf).join(' ').trim()));
  if (!sentence || (name !== text && /^[^\s\p{Ll}]+$/u.test(name) && !OPENING.test(text))) return false;
  const numbers = values.map((index) => textOf(row.cells[index])).filter((cell) => /\d/.test(cell) && !isProse(cell));
  // The comma of "Generated on March 3, 2025" puts the year in the next cell.
  const dates = (cell: string): boolean =>
    (/\d$/.test(text) && /^(19|20)\d\d\b/.test(cell)) || (/\D/.test(cell) && looksLikeDate(cell));
  return numbers.every((cell) => OPENING.test(text) && dates(cell));
}

export function warnSkipped(report: Report, row: Row, as: 'a note' | 'a total'): void {
  report.warn(`skipped as ${as}: ${quote(row.cells.map(textOf).filter(Boolean).join(', '))}`, row.number);
}
