const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

type Cell = string | number;

const quoted = (text: string): string => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** CSV for the service to read, with every cell as it was typed. */
export const csvOf = (rows: readonly (readonly Cell[])[], delimiter = ','): string =>
  rows.map((row) => `${row.map((cell) => quoted(String(cell))).join(delimiter)}\n`).join('');

/** CSV that is safe to open in a spreadsheet: as in the service's files, text that starts like a formula gets an apostrophe. */
export const spreadsheetOf = (rows: readonly (readonly Cell[])[]): string =>
  csvOf(rows.map((row) => row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell))));

export const csvLink = (content: string): string => `data:text/csv;charset=utf-8,${encodeURIComponent(content)}`;

export const base64Of = (text: string): string =>
  btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
