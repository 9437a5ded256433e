import { asset, type ColumnReading, type ColumnRole } from '@netround/contract';
import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { ALL_ACCOUNTS, isShortAccount } from '../meaning/accounts';
import { oneDay, otherDates, staleDay } from '../meaning/dates';
import { contraryDirections, directedBy, unknownCodes, type Directed } from '../meaning/direction';
import { ABOUT } from '../meaning/headers';
import { notStock } from '../meaning/instrument';
import { judgeColumn, judgeColumns } from '../meaning/judge';
import { profileOf, type Check, type Line } from '../meaning/profile';
import { otherStatuses, STANDING } from '../meaning/status';
import { refuseSalesInTitle, refuseScaleInTitle } from '../meaning/titles';
import { foreignMarkets, otherUnits } from '../meaning/units';
import { having, plainWords } from '../meaning/words';
import type { ReadOptions } from '../options';
import { field, SYMBOL, type Field } from '../table/columns';
import { TOTAL } from '../table/notes';
import { Table, type Layout } from '../table/table';
import { isGap } from '../values/text';
import { hasSides, LONG_OR_SHORT, readSide, signed } from './side';
import { sumRepeats } from './sum-repeats';

export interface PositionRow {
  readonly symbol: string;
  /** Negative when short. */
  readonly shares: number;
  readonly row: number;
}

type Positions = Table<ColumnRole<'positions'>>;

const SIZE = '(?:shares|qty|quantity|position)';
const oneWay = (side: string): Field => field([`${side}${SIZE}?|${SIZE}${side}`]);

export const POSITIONS_LAYOUT: Layout<ColumnRole<'positions'>> = {
  fields: {
    symbol: SYMBOL,
    shares: field(
      [
        '(?:net)?(?:shares|qty|quantity)|sharesheld|qtyquantity|(?:qty|quantity)held',
        '(?:net|firm|current)?position|holdings?',
        'current(?:shares|qty|quantity)|(?:no|number)ofshares|sharespar(?:value)?|units',
      ],
      ['shares'],
    ),
    side: LONG_OR_SHORT,
    long: oneWay('long'),
    short: oneWay('short'),
    account: field([
      '(?:client)?(?:account|acct)(?:id|no|number|name)?',
      'portfolio|sleeve|book|fund|strategy|manager|(?:prime)?broker|custodian',
    ]),
    date: field(['asof(?:date)?|(?:position|report|business|valuation)date', 'date']),
  },
  needs: { 'a Symbol column': ['symbol'], 'a Shares or Position column': ['shares', 'long', 'short'] },
  key: 'symbol',
  numbers: ['shares', 'long', 'short'],
  repeatable: ['account', 'date', 'long', 'short'],
  mayBeEmpty: true,
};

/** The firm's net holding of each symbol: signed, with a side of Long or Short, or in a column for each. */
export function readPositions(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { positions: PositionRow[]; columns: ColumnReading[]; warnings: string[] } {
  const table = new Table(bytes, options, POSITIONS_LAYOUT);
  const { columns, report } = table;
  chooseColumns(table);
  const sided = hasSides(table);
  const skipped = notShares(table);
  const types = new Set(table.others.filter(({ title }) => /^(acc\w* ?)?type$/i.test(title)).map(({ index }) => index));
  const seen = new Map<string, number>();

  const read = table.map((row) => {
    const why = skipped.get(row) ?? cashOrTotal(table, row, types);
    if (why) return void report.warn(`skipped as ${why}`, row.number);
    const symbol = table.symbol(row);
    const key = `${textOf(table.cell(row, 'account'))}\n${sided ? textOf(table.cell(row, 'side')) : ''}\n${symbol}`;
    if (seen.has(key)) {
      const fix =
        'To sum accounts or lots, give the column that tells them apart the role account in the option mapping';
      table.bad('symbol', `${symbol} is repeated: it is also on row ${seen.get(key)}. ${fix}`, 'mapping');
    }
    seen.set(key, row.number);
    const held = sharesIn(table, row);
    return {
      symbol,
      row,
      amount: sided && columns.shares ? table.read(row, 'side', (cell) => signed(held, readSide(cell))) : held,
    };
  });
  const all = read.filter((line) => line !== undefined);
  judgePositions(table, all, sided);
  if (all.length === 0) report.warn('the file has no positions, so every sale will be marked short');

  const summed = sumRepeats(
    all.map(({ symbol, amount, row }) => ({ symbol, amount, row: row.number })),
    report,
  );
  const positions = summed.map(({ symbol, amount, row }) => ({ symbol, shares: amount, row }));
  return { positions, columns: table.readings(), warnings: report.warnings };
}

/** Columns of longs and shorts count where there is no other. `Shares short` alone may be the market's short interest. */
function chooseColumns(table: Positions): void {
  const { columns } = table;
  if (table.isMapped(columns.long) || table.isMapped(columns.short)) {
    if (!table.isMapped(columns.shares)) columns.shares = undefined;
  }
  if (columns.shares) columns.long = columns.short = undefined;
}

function sharesIn(table: Positions, row: Row): number {
  const [net, long, short] = (['shares', 'long', 'short'] as const).map((name) => table.number(row, name, 'count'));
  if ((net ?? long ?? short) === undefined) table.bad('shares', 'the position is missing. Write 0 for none');
  if (Number(long) < 0) table.bad('long', 'a long position cannot be negative');
  const held = net ?? (long ?? 0) - Math.abs(short ?? 0);
  if (!asset.shape.position.safeParse(held).success) table.bad('shares', `${held} is too many shares`);
  return held;
}

/** The rows that a column shows to be options, futures or the like, none of which are shares of their symbol. */
function notShares(table: Positions): Map<Row, string> {
  const lines = table.rows.map((row) => ({ row, amount: 0 }));
  const skipped = new Map<Row, string>();
  for (const column of table.others) {
    // A fund of bonds is listed, and is often classed as Bonds.
    const found = notStock(profileOf(column, lines)).filter(({ words }) => !/\bbonds?\b/.test(words));
    const texts = new Set(found.map(({ text }) => text));
    for (const row of texts.size > 0 ? table.rows : []) {
      const text = textOf(row.cells[column.index]);
      if (texts.has(text)) skipped.set(row, `no stock, since ${quote(column.title)} says ${quote(text)}`);
    }
  }
  return skipped;
}

const CASH = having(
  'cash usd us_dollars? u_s_dollars? money_market sweep pending_activity net_other_assets accrued receivables? payables?',
);

/** CASH and USD are also tickers, so a row with such a symbol is cash only if another cell calls it so. */
function cashOrTotal(table: Positions, row: Row, types: ReadonlySet<number>): string | undefined {
  const symbol = textOf(table.cell(row, 'symbol'));
  const account = textOf(table.cell(row, 'account'));
  if (ALL_ACCOUNTS.test(account)) return `a total: ${quote(account)}`;
  const sized = (['shares', 'long', 'short'] as const).some((name) => !isGap(table.cell(row, name)));
  const ticker =
    !isGap(symbol) && !/\p{Ll}.* | .*\p{Ll}|^Cash$|^[$_]|CASH_|_CASH/u.test(symbol.replace(/ Equity$/, ''));
  if (ticker && sized && !/^(cash|usd)$/i.test(symbol)) return undefined;
  const texts = row.cells.map((cell, index) => (types.has(index) ? '' : textOf(cell)));
  if (ticker && sized) {
    const named = texts.find((text) =>
      /^(u ?s dollars?|usd cash|cash (balance|and|equivalents?)\b.*)$/.test(plainWords(text)),
    );
    return named && `cash: ${quote(named)}`;
  }
  // A currency of USD, or an account of the type Cash, says nothing of a row that has lost its symbol or its size.
  const cash = [
    symbol,
    ...texts.filter((text) => !/^(usd|\$)$/i.test(text) && (!/^cash$/i.test(text) || !ticker)),
  ].find((text) => CASH.test(plainWords(text)));
  if (cash) return `cash: ${quote(cash)}`;
  return !ticker && (TOTAL.test(symbol) || /\btotals?$/i.test(symbol)) ? `a total: ${quote(symbol)}` : undefined;
}

function judgePositions(table: Positions, all: readonly Line[], sided: boolean): void {
  const { columns, options } = table;
  const lines = all.filter(({ amount }) => amount !== 0);
  const directed = directedBy(sided || !columns.shares, lines);
  refuseScaleInTitle(table, 'shares', 'shares');
  if (directed === 'nothing') refuseSalesInTitle(table, 'shares', 'short');
  judgeColumn(
    table,
    columns.date,
    lines,
    (profile) => oneDay(profile, { dateOrder: options.dateOrder }),
    staleDay(options),
  );
  if (directed === 'nothing' && !table.isMapped(columns.account))
    judgeColumn(table, columns.account, lines, shortAccounts);
  const summed = new Set(all.map(({ row }) => textOf(table.cell(row, 'symbol')))).size < all.length;
  // A column of trades to come says nothing of what is held.
  const ofHoldings =
    (check: Check): Check =>
    (profile) =>
      /^(action|order|trade|signal)$/.test(profile.header) || ABOUT.opinion.test(profile.header)
        ? undefined
        : check(profile);
  judgeColumns(table, lines, [
    ofHoldings(contraryDirections(directed)),
    otherUnits('shares'),
    foreignMarkets('never'),
    otherStatuses(STANDING),
    closingDates,
    ...(summed ? [otherDates({ dateOrder: options.dateOrder })] : []),
    ofHoldings(unknownCodes(directed)),
    otherHoldings(table, lines, directed),
    pendingTrades,
  ]);
}

const shortAccounts: Check = ({ values }) => {
  const value = values.find(isShortAccount);
  return value && { row: value.row, role: 'account', says: `says ${quote(value.text)}, but no position is negative` };
};

/** A ledger of lots keeps those that were sold, with the day of the sale. */
const closingDates: Check = ({ header, values: [{ row, text }], gaps }) =>
  gaps > 0 && /^(date (sold|closed)|(sold|closed) on|(sold|closed?|closing|sale|exit) date)$/.test(header)
    ? { row, says: `says ${quote(text)}, so the position may be closed` }
    : undefined;

/** A custodian may count only settled shares, and list the trades since beside them. */
const pendingTrades: Check = ({ header, numbers }) =>
  /\b(pending|unsettled)\b/.test(header) && numbers?.some(Boolean)
    ? { mild: true, says: 'holds trades that the positions may not count yet. A position is the holding by trade date' }
    : undefined;

const WORTH = having(`market_value mkt_val* mv exposure weight wt wgt notional value amount allocation cost_basis
  (?:nav|aum|portfolio|account|acct|fund|assets)_pct pct_(?:of_)?(?:nav|aum|portfolio|account|acct|fund|(?:net_)?assets)`);
const RIVAL = having('positions? holdings? held current end* clos* total net new trade_date');

/** Another number of shares that could be the position, or a worth whose minus shows a position to be short. */
const otherHoldings =
  (table: Positions, lines: readonly Line[], directed: Directed): Check =>
  ({ header, numbers }) => {
    const { shares } = table.columns;
    if (!numbers || !shares || table.isMapped(shares)) return undefined;
    const mirrors = lines.every(({ amount }, i) => Math.abs(numbers[i] ?? 0) === Math.abs(amount));
    const short = lines.find(({ amount }, i) => amount > 0 && Number(numbers[i]) < 0);
    if (
      short &&
      directed === 'nothing' &&
      (mirrors || (WORTH.test(header) && !/gain|loss|change|chg|active|pnl|p l|return|accru|div/.test(header)))
    ) {
      return { row: short.row, says: `is negative where ${quote(shares.title)} is not, so the position may be short` };
    }
    const counted =
      /\b(qty|quantity|shares)\b/.test(header) ||
      /^(net |current )?(positions?|holdings?|short|borrowed)$/.test(header);
    if (mirrors || !counted || ABOUT.statistic.test(header) || !numbers.some(Boolean)) return undefined;
    const shorts = /\b(short|borrowed)\b/.test(header) && directed === 'nothing';
    return shorts || RIVAL.test(header)
      ? { role: 'shares', says: `could give the position, in place of ${quote(shares.title)}` }
      : undefined;
  };
