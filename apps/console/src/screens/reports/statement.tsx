import { useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { StatementQuery } from '../../generated/graphql';
import { cents, money, price, shares, whole } from '../../ui/format';
import { Stat, Stats } from '../../ui/layout';
import { OrderSide, Warnings } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { type Column, figure } from '../../ui/table';
import { moneyColumns } from '../booking/parts';
import { BOOKED_BY, csvOf, Lines, type Period, tradeDateColumn, tradedColumns } from './lines';

const STATEMENT = graphql(`
  query Statement($from: String!, $to: String!, $managerId: ID!) {
    report: managerStatement(from: $from, to: $to, managerId: $managerId) {
      warnings
      totals {
        bought
        sold
        crossed
        commission
        fees
        alone
        together
        realised
      }
      days {
        tradeDate
        rebalanceId
        version
        bought
        sold
        crossed
        commission
        fees
        alone
        together
        realised
      }
      lines {
        tradeDate
        rebalanceId
        version
        settlementDate
        account
        symbol
        side
        quantity
        crossed
        price
        amount
        commission
        fees
        netAmount
      }
    }
  }
`);

type Report = StatementQuery['report'];
type Day = Report['days'][number];

const inDollars = (header: string, name: Exclude<keyof Report['totals'], '__typename'>): Column<Day> => ({
  ...figure<Day>(header, '$', (day) => day[name], cents),
  width: 120,
});
const alone = inDollars('Cost alone', 'alone');
const dayColumns: Column<Day>[] = [
  tradeDateColumn,
  inDollars('Bought', 'bought'),
  inDollars('Sold', 'sold'),
  inDollars('Crossed', 'crossed'),
  inDollars('Commission', 'commission'),
  inDollars('Fees', 'fees'),
  alone,
  inDollars('Cost together', 'together'),
  inDollars('Realised', 'realised'),
];
const staffDayColumns = dayColumns.filter((column) => column !== alone);

const tradeColumns: Column<Report['lines'][number]>[] = [
  ...tradedColumns,
  { header: 'Account', value: ({ account }) => account },
  { header: 'Side', value: ({ side }) => side, cell: ({ side }) => <OrderSide side={side} />, width: 55 },
  { ...figure('Shares', undefined, ({ quantity }) => quantity, whole), width: 85 },
  { ...figure('Crossed', undefined, ({ crossed }) => crossed, shares), width: 85 },
  figure('Price', '$', ({ price }) => price, price),
  ...moneyColumns(),
];

/** A manager's cost alone comes from its opening list, so the firm's staff do not see it. */
export function Statement(query: Period & { managerId: string }) {
  const isOwn = useIs('manager');
  return (
    <Loaded from={useLive(STATEMENT, query, BOOKED_BY)}>
      {({ report: { warnings, totals, days, lines } }) => (
        <>
          <Warnings items={warnings} />
          <Stats>
            <Stat label="Bought" value={money(totals.bought)} />
            <Stat label="Sold" value={money(totals.sold)} />
            <Stat label="Crossed" value={money(totals.crossed)} note="Of both, inside the firm" />
            <Stat
              label="Commission and fees"
              value={money(totals.commission + totals.fees)}
              note={`${money(totals.fees)} of it fees`}
            />
          </Stats>
          <Stats>
            {isOwn && (
              <Stat label="Cost alone" value={money(totals.alone)} note="Your opening lists, had nobody else traded" />
            )}
            <Stat label="Cost together" value={money(totals.together)} note="By the model, of the shares released" />
            <Stat
              label="Realised cost"
              value={money(totals.realised)}
              note="Of the shares filled, before commission and fees"
            />
          </Stats>
          <Lines
            title="By rebalance"
            note="A cost below zero is a gain."
            rows={days}
            columns={isOwn ? dayColumns : staffDayColumns}
            csv={csvOf('statement', { ...query, table: 'days' })}
            maxHeight={300}
          />
          <Lines
            title="Trades"
            note="An amount below zero is received."
            rows={lines}
            columns={tradeColumns}
            csv={csvOf('statement', { ...query })}
          />
        </>
      )}
    </Loaded>
  );
}
