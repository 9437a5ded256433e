import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { Option } from 'commander';
import type { FileBody, FileOptions } from '@netround/client';
import { withFlags } from './failure';
import { note } from './output';

/** The flags that settle what a file leaves open. A refusal says when one is needed. */
export const readingOptions = (): Option[] => [
  new Option('--sheet <name>', 'the sheet of a workbook'),
  new Option('--encoding <name>', 'the encoding of text, such as windows-1250'),
  new Option('--decimal-mark <mark>', 'what 1,250 means').choices(['.', ',']),
  new Option('--total-row <rule>', 'whether a last row called Total is a total').choices(['skip', 'keep']),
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
  const { sheet, encoding, decimalMark, totalRow, ratePeriod, volumeUnit } = flags;
  const query = { filename: basename(path), sheet, encoding, decimalMark, totalRow, ratePeriod, volumeUnit };
  return [new FileBody(bytes, 'application/octet-stream'), query];
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`Warning: ${withFlags(warning)}`);
}
