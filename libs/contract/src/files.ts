import { z } from 'zod';
import { text } from './primitives';

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** What a file can leave open. A refusal names the one that would settle it. */
export const fileOptions = z
  .object({
    filename: text(200).describe('What messages call the file.'),
    encoding: text(40).describe('Of text without a byte-order mark, such as `windows-1250`.'),
    sheet: text(100).describe("The name of a workbook's sheet."),
    decimalMark: z.enum(['.', ',']),
    dateOrder: z.enum(['mdy', 'dmy']),
    totalRow: z.enum(['skip', 'keep']).describe('Whether a last row called Total is a total, or has that symbol.'),
  })
  .partial();
export type FileOptions = z.output<typeof fileOptions>;
