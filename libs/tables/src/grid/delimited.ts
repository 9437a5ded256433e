import { CsvError, parse } from 'csv-parse/sync';
import { HEAD_ROWS, isBlank, tidy, type Reading, type Row, type Sheet } from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];
const HEAD_CHARACTERS = 1 << 20;
/** CR CR LF is one line end too: a program that writes CR LF in text mode on Windows makes it. */
const LINE_END = /\r\r\n|\r\n?/g;

/** Text as one sheet for each delimiter that it may have. The one in which a header is found is the right one. */
export function delimitedSheets(content: string, { limits, report }: Reading): Sheet[] {
  // Excel obeys a first line `sep=;` and does not show it, so it is not counted as a row.
  const declared = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(content);
  const text = content.slice(declared?.[0].length).replace(LINE_END, '\n');
  const start = text.slice(0, HEAD_CHARACTERS);
  const present = DELIMITERS.filter((delimiter, i) => i === 0 || start.includes(delimiter));
  const split = text.includes('"') ? splitQuoted : splitPlain;

  return (declared ? [declared[1]] : present).map((delimiter) => {
    const head: Row[] = [];
    split(start, delimiter, limits.columns + 1, (row) => head.push(row) < HEAD_ROWS);
    const scan = (visit: (row: Row) => void): void => {
      let blanks = 0;
      const unclosed = split(text, delimiter, limits.columns + 1, (row) => {
        if (!isBlank(row.cells)) visit(row);
        else if (++blanks > limits.rows)
          report.refuse({ row: row.number, message: `there are over ${limits.rows} rows of empty quotes` });
        return true;
      });
      if (unclosed) report.refuse({ row: unclosed, message: 'a quotation mark opens here and is not closed' });
    };
    return { delimiter, head: head.filter((row) => !isBlank(row.cells)), scan };
  });
}

/**
 * Visits the rows that have more than delimiters until `visit` answers false, and gives the row of a quote left open.
 * A row has at most `width` cells: the last takes the rest of the line.
 */
type Splitter = (text: string, delimiter: string, width: number, visit: (row: Row) => boolean) => number | undefined;

/** Without quotes a line is a row, and splitting it is several times faster than parsing it. */
const splitPlain: Splitter = (text, delimiter, width, visit) => {
  for (let at = 0, number = 1; at < text.length; number++) {
    const found = text.indexOf('\n', at);
    const line = text.slice(at, found < 0 ? undefined : found);
    at += line.length + 1;
    if (line === '') continue;
    const raw = line.split(delimiter, width);
    if (raw.length === width) raw[width - 1] = line.slice(raw.slice(0, -1).join(delimiter).length + 1);
    const cells = /[^!-~\t]|'/.test(line) || (delimiter !== '\t' && line.includes('\t')) ? raw.map(clean) : raw;
    if (!isBlank(cells) && !visit({ number, cells })) break;
  }
  return undefined;
};

const splitQuoted: Splitter = (text, delimiter, width, visit) => {
  const stop = new Error('enough rows');
  let unclosed: number | undefined;
  try {
    // Spreadsheets can leave a million rows of bare delimiters, which the parser skips fastest as empty lines.
    parse(text.replace(/^[,;\t |]+$/gm, ''), {
      delimiter,
      record_delimiter: '\n',
      ignore_last_delimiters: width,
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record: (record: string[], { records, empty_lines }) => {
        const row = { number: records + empty_lines, cells: record.map(clean) };
        // A stray quote runs on to the next one, and the relaxed parser then keeps it: rows would vanish into a cell.
        if (record.some((cell) => cell.startsWith('"') && cell.includes('\n'))) unclosed = row.number;
        if (unclosed || !visit(row)) throw stop;
        return null;
      },
    });
  } catch (error) {
    if (error instanceof CsvError) return Number(error.records) + Number(error.empty_lines) + 1;
    if (error !== stop) throw error;
  }
  return unclosed;
};

/** `="0005"` and `'0005` are the two ways of telling a spreadsheet that a cell is text. */
function clean(cell: string): string {
  const text = tidy(cell);
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1);
  return /^'[\d=+\-@]/.test(text) && !text.endsWith("'") ? text.slice(1) : text;
}
