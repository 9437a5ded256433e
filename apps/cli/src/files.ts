import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { Option } from 'commander';
import type { ColumnReading, FileBody, FileOptions } from '@netround/client';
import { withFlags } from './failure';
import { note } from './output';

/** The flags that settle what a file leaves open. A refusal says when one is needed. */
export const readingOptions = (): Option[] => [
  new Option('--sheet <name>', 'the sheet of a workbook'),
  new Option('--encoding <name>', 'the encoding of text, such as windows-1250'),
  new Option('--decimal-mark <mark>', 'what 1,250 means').choices(['.', ',']),
  new Option('--total-row <rule>', 'whether a last row called Total is a total').choices(['skip', 'keep']),
  new Option('--date-order <order>', 'what 01/02/2024 means').choices(['mdy', 'dmy']),
  new Option('--hidden-rows <rule>', 'whether the rows that a workbook hides count').choices(['skip', 'keep']),
  new Option('--mapping <json>', `what columns mean, such as '{"Held":"ignore"}'`),
];

export const marketReadingOptions = (): Option[] => [
  ...readingOptions(),
  new Option('--rate-period <period>', 'of a volatility or borrow rate').choices(['daily', 'annual']),
  new Option('--volume-unit <unit>', 'of a volume').choices(['dollars', 'shares']),
];

/** A file to send as it is, with the query that says how to read it. The service does the reading. */
export async function fileToSend(path: string, flags: FileOptions): Promise<[FileBody, FileOptions]> {
  const { FileBody } = await import('@netround/client');
  const bytes = await readFile(path).catch((cause: Error) => {
    throw new Error(`Cannot read ${path}: ${cause.message}`, { cause });
  });
  const { sheet, encoding, decimalMark, dateOrder, totalRow, hiddenRows, mapping, ratePeriod, volumeUnit } = flags;
  const query = {
    filename: basename(path),
    sheet,
    encoding,
    decimalMark,
    dateOrder,
    totalRow,
    hiddenRows,
    mapping,
    ratePeriod,
    volumeUnit,
  };
  return [new FileBody(bytes, 'application/octet-stream'), query];
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`Warning: ${withFlags(warning)}`);
}

/** What each column of a file was read as. */
export function noteColumns(columns: readonly ColumnReading[] = []): void {
  const nameOf = ({ header, column }: ColumnReading): string => header || `column ${column}`;
  const unused = columns.filter(({ readAs }) => readAs === 'unused' || readAs === 'ignored');
  const read = columns.filter((column) => !unused.includes(column));
  if (read.length > 0) note(`Read ${read.map((column) => `${nameOf(column)} as ${column.readAs}`).join(', ')}.`);
  if (unused.length > 0) note(`Not used: ${unused.map(nameOf).join(', ')}.`);
}
