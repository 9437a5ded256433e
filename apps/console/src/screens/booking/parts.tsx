import { graphql } from '../../generated';
import type { BookedFragment, PriceBasis } from '../../generated/graphql';
import { cents, longDate, money, whole } from '../../ui/format';
import { Panel, Stat, Stats } from '../../ui/layout';
import { Side, Toned } from '../../ui/marks';
import { type Column, figure, Table } from '../../ui/table';

graphql(`
  fragment Booked on Booking {
    version
    bookedAt
    settlementDate
    reason
    warnings
    totals {
      amount
      commission
      fees
      netAmount
    }
    crosses {
      symbol
      quantity
      price
      basis
      referencePrice
    }
    tradeErrors {
      symbol
      quantity
      amount
      commission
      fees
      netAmount
    }
    unclaimed {
      symbol
      atMost
    }
  }
`);

export type Cross = BookedFragment['crosses'][number];

export const BASES: Record<PriceBasis, string> = {
  fills: 'Average of the fills',
  close: 'Closing price',
  reference: 'Reference price',
};

export const Basis = ({ basis }: { basis: PriceBasis }) => (
  <Toned tone={basis === 'reference' ? 'warn' : undefined}>{BASES[basis]}</Toned>
);

type Money = BookedFragment['totals'];

/** An amount is paid if it is above zero, and received if below. */
export const moneyColumns = <Row extends Money>(): Column<Row>[] => [
  { ...figure<Row>('Amount', '$', ({ amount }) => amount, cents), width: 120 },
  { ...figure<Row>('Commission', '$', ({ commission }) => commission, cents), width: 115 },
  { ...figure<Row>('Fees', '$', ({ fees }) => fees, cents), width: 75 },
  { ...figure<Row>('Net', '$', ({ netAmount }) => netAmount, cents), width: 125 },
];

/** Of what went to market. */
export const Totals = ({ totals, settlementDate }: { totals: Money; settlementDate?: string }) => (
  <Stats>
    <Stat label="Bought less sold" value={money(totals.amount)} note="In the market" />
    <Stat label="Commission" value={money(totals.commission)} />
    <Stat label="Fees" value={money(totals.fees)} />
    <Stat
      label={totals.netAmount < 0 ? 'The firm receives' : 'The firm pays'}
      value={money(Math.abs(totals.netAmount))}
      note={settlementDate && `On ${longDate(settlementDate)}`}
    />
  </Stats>
);

const errorColumns: Column<BookedFragment['tradeErrors'][number]>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ quantity }) => <Side amount={quantity} /> },
  figure('Quantity', 'shares', ({ quantity }) => quantity, whole),
  ...moneyColumns(),
];

const unclaimedColumns: Column<BookedFragment['unclaimed'][number]>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  figure('At most', 'shares', ({ atMost }) => atMost, whole),
];

/** The shares that the firm holds and no manager does. */
export const FirmsOwn = ({ tradeErrors, unclaimed }: BookedFragment) => (
  <>
    {tradeErrors.length > 0 && (
      <Panel title="Trade errors" note="No manager ordered these shares. The firm holds them.">
        <Table label="Trade errors" rows={tradeErrors} columns={errorColumns} maxHeight={232} />
      </Panel>
    )}
    {unclaimed.length > 0 && (
      <Panel
        title="Unclaimed shares"
        note="Each manager’s client rounds its part down, which may leave these to nobody. The firm holds them."
      >
        <Table label="Unclaimed shares" rows={unclaimed} columns={unclaimedColumns} maxHeight={232} />
      </Panel>
    )}
  </>
);
