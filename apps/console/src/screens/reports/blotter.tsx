import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { BlotterQuery } from '../../generated/graphql';
import { price, whole } from '../../ui/format';
import { OrderSide, Warnings } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { type Column, figure } from '../../ui/table';
import { moneyColumns, Totals } from '../booking/parts';
import { BOOKED_BY, csvOf, Lines, type Period, tradedColumns } from './lines';

const BLOTTER = graphql(`
  query Blotter($from: String!, $to: String!) {
    report: blotter(from: $from, to: $to) {
      warnings
      totals {
        amount
        commission
        fees
        netAmount
      }
      lines {
        tradeDate
        rebalanceId
        version
        settlementDate
        orderId
        symbol
        side
        quantity
        filled
        price
        amount
        commission
        fees
        netAmount
      }
    }
  }
`);

const columns: Column<BlotterQuery['report']['lines'][number]>[] = [
  ...tradedColumns,
  { header: 'Side', value: ({ side }) => side, cell: ({ side }) => <OrderSide side={side} />, width: 80 },
  { ...figure('Ordered', undefined, ({ quantity }) => quantity, whole), width: 85 },
  { ...figure('Filled', undefined, ({ filled }) => filled, whole), width: 85 },
  { ...figure('Price', '$', ({ price }) => price, price), width: 95 },
  ...moneyColumns(),
  {
    header: 'Order',
    value: ({ orderId }) => orderId,
    cell: ({ orderId }) => <code title={orderId}>{orderId}</code>,
    width: 165,
  },
];

export const Blotter = (period: Period) => (
  <Loaded from={useLive(BLOTTER, period, BOOKED_BY)}>
    {({ report: { warnings, totals, lines } }) => (
      <>
        <Warnings items={warnings} />
        <Totals totals={totals} />
        <Lines
          title="Orders"
          note="What went to market. An amount below zero is received."
          rows={lines}
          columns={columns}
          csv={csvOf('blotter', { ...period })}
        />
      </>
    )}
  </Loaded>
);
