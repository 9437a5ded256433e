import { stringify } from 'csv-stringify/sync';

export type CsvValue = string | number | bigint | boolean | null | undefined;

const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
/** Exact amounts of money are passed as text, and must stay numbers for a spreadsheet. */
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

/** CSV that is safe to open: text that starts like a formula gets a leading apostrophe. NaN and null are empty. */
export function writeCsv(header: readonly string[], rows: Iterable<readonly CsvValue[]>): string {
  return stringify([header, ...rows], {
    // A spreadsheet set to semicolons or tabs would otherwise start a new cell, and so a formula, inside the text.
    quoted_match: /[;\t\r]/,
    cast: {
      string: (text) => (FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text),
      number: (value) => (Number.isFinite(value) ? String(value) : ''),
      boolean: String,
    },
  });
}
