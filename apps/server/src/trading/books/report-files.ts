import type { Blotter, CrossReport, ManagerStatement, PeriodQuery, PositionsView, Remainder } from '@netround/contract';
import { writeCsv } from '@netround/tables';
import type { Download } from '../orders/downloads';
import { csvOfMoney } from './money-csv';

// The books as CSV. A column has the name of the JSON's field.

const HEADING = ['tradeDate', 'settlementDate', 'rebalanceId', 'version'] as const;
const MONEY = ['amount', 'commission', 'fees', 'netAmount'] as const;

const file = (name: string, text: string): Download => ({ name: `${name}.csv`, kind: 'csv', text });
const during = (subject: string, { from, to }: PeriodQuery): string => `${subject}-${from}-to-${to}`;

export const statementFile = (report: ManagerStatement): Download =>
  file(
    during('statement', report),
    csvOfMoney([...HEADING, 'account', 'symbol', 'side', 'quantity', 'crossed', 'price', ...MONEY], report.lines),
  );

export const statementDaysFile = (report: ManagerStatement): Download =>
  file(
    during('costs', report),
    csvOfMoney(
      [
        'tradeDate',
        'rebalanceId',
        'version',
        'bought',
        'sold',
        'crossed',
        'commission',
        'fees',
        'alone',
        'together',
        'realised',
      ],
      report.days,
    ),
  );

export const blotterFile = (report: Blotter): Download =>
  file(
    during('blotter', report),
    csvOfMoney([...HEADING, 'orderId', 'symbol', 'side', 'quantity', 'filled', 'price', ...MONEY], report.lines),
  );

export const crossesFile = (report: CrossReport): Download =>
  file(
    during('crosses', report),
    csvOfMoney(
      [...HEADING, 'symbol', 'managerId', 'manager', 'account', 'side', 'quantity', 'price', 'basis'],
      report.lines,
    ),
  );

/** These two can be uploaded as they are. Each row has its date, so that the file is not taken for another day's. */
export const positionsFile = ({ date, positions }: PositionsView): Download =>
  file(
    `positions-${date}`,
    writeCsv(
      ['date', 'symbol', 'position'],
      positions.map(({ symbol, position }) => [date, symbol, position]),
    ),
  );

export const remainderFile = ({ date, list }: Remainder): Download =>
  file(
    `list-${date}`,
    writeCsv(
      ['date', 'symbol', 'side', 'shares'],
      list.trades.map(({ symbol, amount }) => [date, symbol, amount > 0 ? 'buy' : 'sell', Math.abs(amount)]),
    ),
  );
