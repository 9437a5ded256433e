import { z } from 'zod';
import { text, tradeDate } from './primitives';
import { rebalanceSettings } from './rebalances';
import { flexibility, submission, unit } from './rounds';

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** What a file can leave open. A refusal names the one that would settle it. */
export const fileOptions = z
  .strictObject({
    filename: text(200).describe('What messages call the file.'),
    encoding: text(40).describe('Of text without a byte-order mark, such as `windows-1250`.'),
    sheet: text(100).describe("The name of a workbook's sheet."),
    decimalMark: z.enum(['.', ',']),
    dateOrder: z.enum(['mdy', 'dmy']),
    ratePeriod: z.enum(['daily', 'annual']).describe('Of a volatility or borrow rate whose header does not say.'),
    volumeUnit: z.enum(['dollars', 'shares']).describe('Of a volume whose header does not say.'),
    totalRow: z.enum(['skip', 'keep']).describe('Whether a last row called Total is a total, or has that symbol.'),
    hiddenRows: z.enum(['skip', 'keep']).describe('Whether the rows that a workbook hides count.'),
    mapping: z
      .string()
      .max(8000)
      .describe('JSON that says what columns mean: `{"Held":"ignore","Art":{"role":"side","values":{"V":"sell"}}}`.'),
  })
  .partial();
export type FileOptions = z.output<typeof fileOptions>;

/** Fields of a JSON body, as a query string writes them. */
export function inQuery<Shape extends Record<string, z.ZodType>>(shape: Shape) {
  const typed = (value: unknown): unknown => {
    if (value === 'true' || value === 'false') return value === 'true';
    return typeof value === 'string' && /^[-+.\d]/.test(value) ? Number(value) : value;
  };
  const fields = Object.entries(shape).map(([name, field]) => [name, z.preprocess(typed, field).optional()]);
  return Object.fromEntries(fields) as { [Name in keyof Shape]: z.ZodOptional<Shape[Name]> };
}

/** What a manager says of a list that comes as a file. `least` and `urgency` are for the lines that give none. */
export const listFlags = submission
  .omit({ unit: true, trades: true, flexible: true })
  .extend(flexibility.partial().shape);
export type ListFlags = z.output<typeof listFlags>;

export const tradeFileOptions = fileOptions.extend(inQuery({ unit, ...listFlags.shape }));
export type TradeFileOptions = z.output<typeof tradeFileOptions>;

export const rebalanceFileOptions = fileOptions.extend({ tradeDate, ...inQuery(rebalanceSettings.shape) });
export type RebalanceFileOptions = z.output<typeof rebalanceFileOptions>;
