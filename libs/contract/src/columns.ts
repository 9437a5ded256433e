import { z } from 'zod';

/** What a column of each kind of file can be read as. */
export const COLUMN_ROLES = {
  list: [
    'symbol',
    'side',
    'shares',
    'notional',
    'weight',
    'amount',
    'buy',
    'sell',
    'unit',
    'price',
    'date',
    'status',
    'least',
    'urgency',
  ],
  positions: ['symbol', 'shares', 'side', 'long', 'short', 'account', 'date'],
  navs: ['name', 'nav'],
  fills: [
    'executionId',
    'orderId',
    'symbol',
    'side',
    'quantity',
    'price',
    'averagePrice',
    'kind',
    'refersTo',
    'corrects',
    'cancels',
    'status',
    'date',
    'tradeId',
    'originalTradeId',
    'transactionType',
    'commission',
    'fees',
    'negativeCommission',
    'negativeFees',
    'commissionPerShare',
  ],
  market: [
    'symbol',
    'price',
    'spread',
    'bid',
    'ask',
    'dailyVolatility',
    'dollarVolume',
    'dailyBorrowRate',
    'impact',
    'sector',
    'position',
    'side',
    'lotSize',
    'halted',
    'restricted',
    'cusip',
    'isin',
    'figi',
  ],
} as const;
export type FileKind = keyof typeof COLUMN_ROLES;
export type ColumnRole<Kind extends FileKind = FileKind> = (typeof COLUMN_ROLES)[Kind][number];

export const COLUMN_SCALES = ['ones', 'percent', 'bps', 'thousands', 'millions', 'billions'] as const;

/**
 * The option `mapping`, once parsed. A key is a header, or `#3` for the third column. `values` says what to read in
 * place of a cell's text, where `skip` leaves the row out.
 */
export const columnMapping = z.record(
  z.string(),
  z.union([
    z.string(),
    z.strictObject({
      role: z.string(),
      values: z.record(z.string(), z.string().max(200)).optional(),
      scale: z.enum(COLUMN_SCALES).optional(),
    }),
  ]),
);
export type ColumnMapping = z.output<typeof columnMapping>;

export const columnReading = z.object({
  column: z.int().describe('Its place in the file, from 1.'),
  header: z.string(),
  readAs: z.string().describe('A role such as `symbol` or `side`, or `unused`, or `ignored` if the mapping says so.'),
});
export type ColumnReading = z.output<typeof columnReading>;

export const columnsRead = z.array(columnReading).optional().describe('For a file: what each column was read as.');
