import { Argument, Command, Option } from 'commander';
import type { Blotter, CrossReport, ManagerStatement, PeriodQuery, StatementTotals } from '@netround/client';
import { MONEY_HEAD, moneyCells } from '../book-output';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { warn } from '../files';
import { managerMeant } from '../names';
import { jsonOption } from '../options';
import { formatOption, money, price, shares } from '../order-output';
import { print, printJson, table } from '../output';

const REPORTS = ['statement', 'blotter', 'crosses'] as const;

interface Flags extends ConnectionFlags, PeriodQuery {
  readonly manager?: string;
  readonly table?: 'lines' | 'days';
  readonly format?: string;
  readonly json?: boolean;
}

export const report = new Command('report')
  .summary("show a manager's statement, the blotter or the crosses")
  .description("Show what was booked in a period: a manager's statement, the firm's blotter, or every cross.")
  .addArgument(new Argument('<report>').choices(REPORTS))
  .requiredOption('--from <date>', 'the first trade date, YYYY-MM-DD')
  .requiredOption('--to <date>', 'the last')
  .option('--manager <name>', 'whose statement (default: your own)')
  .addOption(
    new Option('--table <table>', "a statement's CSV: its trades, or each day's totals").choices(['lines', 'days']),
  )
  .addOption(formatOption(['json', 'csv']))
  .action(async (kind: (typeof REPORTS)[number], { from, to, format, ...flags }: Flags) => {
    if (kind !== 'statement' && (flags.manager ?? flags.table) !== undefined)
      throw new Error('--manager and --table are for a statement.');
    const client = await connect(flags);
    const query = { from, to, managerId: kind === 'statement' ? await managerMeant(client, flags.manager) : undefined };
    const show = async <Report extends { warnings: string[] }>(found: Report, describe: (it: Report) => string) => {
      warn(found.warnings);
      if (format === 'csv') process.stdout.write(await client.books.reportFile(kind, { ...query, table: flags.table }));
      else if (format ?? flags.json) printJson(found);
      else print(describe(found));
    };
    if (kind === 'statement') await show(await client.books.statement(query), describeStatement);
    else if (kind === 'blotter') await show(await client.books.blotter(query), describeBlotter);
    else await show(await client.books.crosses(query), describeCrosses);
  });
for (const option of [...connectionOptions(), jsonOption()]) report.addOption(option);

const nothing = (what: string, { from, to }: PeriodQuery): string => `No ${what} was booked from ${from} to ${to}.`;

function describeStatement(statement: ManagerStatement): string {
  const { manager, lines, days, totals } = statement;
  if (days.length === 0) return nothing(`trade of ${manager}`, statement);
  const trades = lines.map((line) => [
    ...[line.tradeDate, line.symbol, shares(line.quantity), shares(line.crossed), price(line.price)],
    ...moneyCells(line),
  ]);
  const cells = ({ bought, sold, crossed, commission, fees, alone, together, realised }: StatementTotals): string[] =>
    [bought, sold, crossed, commission + fees, alone, together, realised].map((dollars) =>
      dollars === null ? 'private' : money(dollars),
    );
  return [
    table([manager, 'Symbol', 'Shares', 'Crossed', 'Price', ...MONEY_HEAD], trades),
    table(
      ['Dollars', 'Bought', 'Sold', 'Crossed', 'Charges', 'Model, alone', 'Model, together', 'Realised'],
      [...days.map((day) => [day.tradeDate, ...cells(day)]), ['Total', ...cells(totals)]],
    ),
  ].join('\n');
}

function describeBlotter(blotter: Blotter): string {
  if (blotter.lines.length === 0) return nothing('order', blotter);
  const rows = blotter.lines.map((line) => [
    ...[line.tradeDate, line.orderId, line.symbol, line.side, shares(line.quantity), shares(line.filled)],
    ...[line.price === null ? '' : price(line.price), ...moneyCells(line)],
  ]);
  const head = ['Date', 'Order', 'Symbol', 'Side', 'Shares', 'Filled', 'Price'];
  const total = [...head.map((_, i) => (i === 0 ? 'Total' : '')), ...moneyCells(blotter.totals)];
  return table([...head, ...MONEY_HEAD], [...rows, total]);
}

function describeCrosses(crosses: CrossReport): string {
  if (crosses.lines.length === 0) return nothing('cross', crosses);
  const rows = crosses.lines.map((line) => [
    ...[line.tradeDate, line.symbol, line.manager ?? 'sealed', line.account ?? '', line.side],
    ...[shares(line.quantity), price(line.price), line.basis],
  ]);
  return table(['Date', 'Symbol', 'Manager', 'Account', 'Side', 'Shares', 'Price', 'Basis'], rows);
}
