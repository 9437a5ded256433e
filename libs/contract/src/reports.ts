import { z } from 'zod';
import { bookedMoney, priceBasis, tradeSide } from './books';
import { warnings } from './market-data';
import { id, tradeDate } from './primitives';

export const periodQuery = z.object({
  from: tradeDate.describe('The first trade date.'),
  to: tradeDate.describe('The last.'),
});
export type PeriodQuery = z.output<typeof periodQuery>;

export const managerPeriodQuery = periodQuery.extend({ managerId: id.optional().describe('A manager needs none.') });
export type ManagerPeriodQuery = z.output<typeof managerPeriodQuery>;

export const formatQuery = z.object({
  format: z.enum(['json', 'csv']).optional().describe('Default: what the Accept header asks for, or else JSON.'),
});
export type FormatQuery = z.output<typeof formatQuery>;

export const managerStatementQuery = managerPeriodQuery.extend({
  ...formatQuery.shape,
  table: z
    .enum(['lines', 'days'])
    .default('lines')
    .describe('For CSV: the trades, or the totals and costs of each rebalance.'),
});
export type ManagerStatementQuery = z.output<typeof managerStatementQuery>;

const booked = z.object({
  tradeDate,
  rebalanceId: id,
  version: z.int().describe('Of the booking: always its latest.'),
});
const traded = booked.extend({ settlementDate: tradeDate, symbol: z.string() });
const report = periodQuery.extend({ warnings });

export const statementTrade = traded.extend({
  account: z.string().nullable(),
  side: tradeSide,
  quantity: z.int().describe('Signed shares.'),
  crossed: z.number().describe('How many of them changed hands inside the firm.'),
  price: z.number(),
  referencePrice: z.number(),
  ...bookedMoney.shape,
});
export type StatementTrade = z.output<typeof statementTrade>;

/** In dollars. A cost below zero is a gain. */
export const statementTotals = z.object({
  bought: z.number(),
  sold: z.number(),
  crossed: z.number().describe('The part of both that was crossed.'),
  commission: z.number(),
  fees: z.number(),
  alone: z.number().nullable().describe("The model's cost of the opening list by itself. Only its manager sees it."),
  together: z.number().describe("The model's cost of the shares released, as part of the net."),
  realised: z.number().describe('Against the reference prices, without commission and fees.'),
});
export type StatementTotals = z.output<typeof statementTotals>;

export const statementDay = booked.extend(statementTotals.shape);

export const managerStatement = report.extend({
  managerId: id,
  manager: z.string(),
  lines: z.array(statementTrade),
  days: z.array(statementDay).describe('One for each rebalance.'),
  totals: statementTotals,
});
export type ManagerStatement = z.output<typeof managerStatement>;

export const blotterLine = traded.extend({
  orderId: z.string(),
  side: z.enum(['buy', 'sell', 'sell_short']),
  quantity: z.int(),
  filled: z.int().describe('More than the quantity after a trade error.'),
  price: z.number().nullable(),
  ...bookedMoney.shape,
});
export type BlotterLine = z.output<typeof blotterLine>;

export const blotter = report.extend({ lines: z.array(blotterLine), totals: bookedMoney });
export type Blotter = z.output<typeof blotter>;

export const crossLine = traded.extend({
  managerId: id.nullable().describe("Null in a sealed rebalance, where a line is all of one side's."),
  manager: z.string().nullable(),
  account: z.string().nullable(),
  side: tradeSide,
  quantity: z.int().describe('The shares crossed, above zero.'),
  price: z.number(),
  basis: priceBasis,
});
export type CrossLine = z.output<typeof crossLine>;

export const crossReport = report.extend({ lines: z.array(crossLine) });
export type CrossReport = z.output<typeof crossReport>;
