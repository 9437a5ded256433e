import { z } from 'zod';
import { bookedMoney, bookingVersion, tradeSide, versionQuery } from './books';
import { check } from './checks';
import { columnsRead } from './columns';
import { fileOptions, inQuery } from './files';
import { MAX_ASSETS } from './market';
import { warnings } from './market-data';
import { pageSize } from './paging';
import { id, symbol, text, timestamp, tradeDate } from './primitives';
import { breach, leftOutAsset, participant } from './rebalances';

export const MAX_FILLS = 50_000;

/** FIX has no registered media type. The first of these is what is sent, and any is understood. */
export const FIX_TYPES = ['application/fix', 'application/x-fix', 'text/fix', 'text/x-fix'];

export const ORDER_FORMATS = ['json', 'csv', 'ib', 'fix', 'fix-list'] as const;
export const ALLOCATION_FORMATS = ['json', 'csv', 'fix'] as const;

const byAccept = 'Default: what the Accept header asks for, or else JSON.';
const fixHeader = {
  senderCompId: text(64).default('NETROUND').describe('For FIX: tag 49.'),
  targetCompId: text(64).default('OMS').describe('For FIX: tag 56.'),
};

export const ordersQuery = z.object({
  format: z
    .enum(ORDER_FORMATS)
    .optional()
    .describe(`\`ib\` is an Interactive Brokers basket, and \`fix-list\` one NewOrderList. ${byAccept}`),
  orderType: z.enum(['moc', 'market']).default('moc').describe('For FIX and a basket: market on close, or at once.'),
  account: text(64).optional().describe("FIX's tag 1, or a basket's Account."),
  shortAction: z
    .enum(['SELL', 'SSHORT'])
    .optional()
    .describe('For a basket: the Action of a short sale. Default: SELL, since few accounts may use SSHORT.'),
  locateBroker: text(64).optional().describe('For FIX: the broker that has located the shares of the short sales.'),
  located: text(8000).optional().describe('The symbols that `locateBroker` has located, with commas. Default: all.'),
  ...fixHeader,
});
export type OrdersQuery = z.output<typeof ordersQuery>;

export const statementQuery = z.object({ format: z.enum(['json', 'csv']).optional().describe(byAccept) });
export type StatementQuery = z.output<typeof statementQuery>;

export const allocationsQuery = z.object({
  format: z.enum(ALLOCATION_FORMATS).optional().describe(byAccept),
  ...versionQuery.shape,
  ...fixHeader,
});
export type AllocationsQuery = z.output<typeof allocationsQuery>;

const side = z.enum(['buy', 'sell', 'sell_short']);
const referencePrice = z.number().describe("The price in the rebalance's market data.");

const halted = z.array(symbol).max(MAX_ASSETS).optional().describe("Symbols to leave out of every manager's list.");

export const previewRequest = z.object({ halted });
export type PreviewRequest = z.output<typeof previewRequest>;

export const previewQuery = z.object({
  halted: text(10_000, 'AAA,BBB')
    .transform((list) => list.split(',').filter((symbol) => symbol.trim()))
    .optional()
    .describe('Symbols to leave out, with commas between them.'),
});

export const releaseRequest = z
  .strictObject({
    halted,
    overrideReason: text(2000)
      .optional()
      .describe('Why the orders may go out past the checks that block them. For an admin only, and audited.'),
    previewId: text(64).optional().describe('Release only if the orders and checks are still those of this preview.'),
  })
  .default({});
export type ReleaseRequest = z.output<typeof releaseRequest>;

export const orderView = z.object({
  id: z.string(),
  symbol: z.string(),
  side,
  quantity: z.int(),
  referencePrice,
  filled: z.int().describe('The shares filled so far.'),
  averagePrice: z.number().nullable(),
});
export type OrderView = z.output<typeof orderView>;

export const statementLine = z.object({
  managerId: id,
  manager: z.string(),
  symbol: z.string(),
  quantity: z.int().describe('The signed shares that the manager gets if every order fills.'),
  referencePrice,
});

export const statementView = z.object({ statement: z.array(statementLine) });

/** What was decided at a release. It is the audit entry's data too. */
export const releaseNotes = z.object({
  leftOut: z.array(leftOutAsset).describe('Assets that a manager wanted to trade, and that were blocked at release.'),
  roundedToLimits: z.array(z.string()).describe('Symbols in which a line was rounded toward a limit of the firm.'),
  breaches: z.array(breach).readonly().describe('The limits that the orders break. An admin has accepted each.'),
  overrideReason: z.string().nullable(),
  checks: z.array(check).default([]).describe('What the checks found. An admin has passed each that blocks.'),
  warnings: warnings.describe('The messages of those checks.'),
});
export type ReleaseNotes = z.output<typeof releaseNotes>;

export const releaseView = releaseNotes.extend({
  rebalanceId: id,
  tradeDate,
  releasedAt: timestamp,
  orders: z.array(orderView),
  statement: z.array(statementLine).describe('Who gets what, as written down before the orders went out.'),
});
export type ReleaseView = z.output<typeof releaseView>;

export const previewOrder = orderView.omit({ filled: true, averagePrice: true }).extend({
  value: z.number().describe('In dollars, at the reference price.'),
  position: z
    .number()
    .nullable()
    .describe("The firm's holding at the start of the day, in shares. Null if none was given."),
});
export type PreviewOrder = z.output<typeof previewOrder>;

export const releasePreview = z.object({
  rebalanceId: id,
  tradeDate,
  previewId: z.string().describe('Pass it to the release, so that nothing else goes out.'),
  orders: z.array(previewOrder),
  totals: z
    .object({ buy: z.number(), sell: z.number(), sellShort: z.number() })
    .describe('In dollars, at reference prices.'),
  managers: z.array(participant),
  checks: z.array(check).describe('Those that block come first.'),
});
export type ReleasePreview = z.output<typeof releasePreview>;

const executionId = text(200);

export const fillReport = z.strictObject({
  executionId: executionId.describe("The broker's id of this report. A repeat counts once."),
  orderId: text(200).optional().describe('Without it, `symbol` and `side` find the order.'),
  symbol: symbol.optional(),
  side: side.optional(),
  quantity: z.number().optional().describe('Whole shares, above zero. A cancel needs none.'),
  price: z.number().optional().describe('In dollars. A cancel needs none.'),
  commission: z.number().optional().describe('In dollars, for this execution. A rebate is below zero.'),
  fees: z.number().optional().describe('The same for taxes and the fees of exchanges and regulators.'),
  corrects: executionId.optional().describe('The execution whose quantity and price this one replaces.'),
  cancels: executionId.optional().describe('The execution that this one takes back.'),
});
export type FillReport = z.output<typeof fillReport>;

export const fillBatch = z.strictObject({
  fills: z.array(fillReport).max(MAX_FILLS),
  restate: z.boolean().optional().describe('A fill that is booked with other terms is corrected to these.'),
  tradeError: text(2000).optional().describe('Why an order was truly overfilled. For an admin only, and audited.'),
});
export type FillBatch = z.output<typeof fillBatch>;

export const fillFileOptions = fileOptions.extend({
  account: text(200).optional().describe("For a FIX log: the firm's accounts (tag 1), with commas."),
  ...inQuery({ restate: fillBatch.shape.restate }),
  tradeError: fillBatch.shape.tradeError,
});
export type FillFileOptions = z.output<typeof fillFileOptions>;

export const fillReceipt = z.object({
  accepted: z.int().describe('How many reports were new.'),
  repeated: z.int().describe('How many were known already.'),
  filled: z.number().describe('How much of all the orders is filled, by value at reference prices.'),
  orders: z.array(orderView).describe('The orders that the batch was about.'),
  columns: columnsRead,
  warnings,
});
export type FillReceipt = z.output<typeof fillReceipt>;

export const executionQuery = z.object({
  cursor: z.coerce.number().int().min(0).max(2e9).optional().describe('The `nextCursor` of the page before.'),
  limit: pageSize,
  orderId: text(200).optional(),
});
export type ExecutionQuery = z.output<typeof executionQuery>;

export const executionView = z.object({
  executionId: z.string(),
  kind: z.enum(['fill', 'correction', 'cancel']),
  refersTo: z.string().nullable().describe('The execution that it corrects or cancels.'),
  orderId: z.string(),
  quantity: z.int().describe('0 for a cancel, and so is its price.'),
  price: z.number(),
  commission: z.number().nullable(),
  fees: z.number().nullable(),
  reportedAt: timestamp,
});
export type ExecutionView = z.output<typeof executionView>;

/** What an allocation has once it is booked. */
const bookedAllocation = bookedMoney.omit({ amount: true }).extend({
  tradeDate,
  settlementDate: tradeDate,
  side: tradeSide,
  account: z.string().nullable(),
  crossed: z.number().describe('How many of its shares changed hands inside the firm.'),
});

export const allocationView = z.object({
  managerId: id,
  manager: z.string(),
  symbol: z.string(),
  quantity: z.int().describe('Signed shares.'),
  price: z.number().describe('The same for every manager on its side of the asset.'),
  amount: z.number().describe('In dollars and whole cents: paid if above zero, received if below.'),
  referencePrice,
  ...bookedAllocation.partial().shape,
});
export type AllocationView = z.output<typeof allocationView>;

/** Costs are fractions of `nav`, and below zero for a gain. */
export const realisedCost = z.object({
  nav: z.number(),
  alone: z.number().describe("The model's cost of trading the opening lists separately."),
  together: z.number().describe("The model's cost of the shares released, traded as one net."),
  realised: z.number().describe('What the shares traded so far cost against the reference prices.'),
  realisedDollars: z.number(),
  filled: z.number().describe('How much has traded, by value at reference prices.'),
  verdict: z.string().describe('The comparison in words.'),
});
export type RealisedCost = z.output<typeof realisedCost>;

export const managerCost = realisedCost
  .omit({ alone: true, verdict: true })
  .extend({ managerId: id, manager: z.string() });
export type ManagerCost = z.output<typeof managerCost>;

export const allocationReport = z.object({
  allocations: z.array(allocationView).describe('For the fills so far. A line with no shares yet is not listed.'),
  booking: bookingVersion.nullable().describe('Null until the allocations are final.'),
  cost: realisedCost.describe("The firm's, or a manager's own."),
  managers: z
    .array(managerCost)
    .optional()
    .describe("For the desk and the admin. A manager's cost alone comes from its opening list, so only it sees that."),
  leftOut: z.array(leftOutAsset).describe('A manager sees those that it wanted to trade.'),
});
export type AllocationReport = z.output<typeof allocationReport>;
