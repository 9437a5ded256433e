import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { CrossesQuery } from '../../generated/graphql';
import { price, whole } from '../../ui/format';
import { OrderSide, Warnings } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { type Column, figure } from '../../ui/table';
import { BASES, Basis } from '../booking/parts';
import { BOOKED_BY, csvOf, Lines, type Period, tradedColumns } from './lines';

const CROSSES = graphql(`
  query Crosses($from: String!, $to: String!) {
    report: crosses(from: $from, to: $to) {
      warnings
      lines {
        tradeDate
        rebalanceId
        version
        settlementDate
        symbol
        manager
        account
        side
        quantity
        price
        basis
      }
    }
  }
`);

const columns: Column<CrossesQuery['report']['lines'][number]>[] = [
  ...tradedColumns,
  { header: 'Manager', value: ({ manager }) => manager ?? 'Sealed: the whole side', width: 170 },
  { header: 'Account', value: ({ account }) => account },
  { header: 'Side', value: ({ side }) => side, cell: ({ side }) => <OrderSide side={side} />, width: 60 },
  figure('Shares', undefined, ({ quantity }) => quantity, whole),
  figure('Price', '$', ({ price }) => price, price),
  {
    header: 'Basis',
    value: ({ basis }) => BASES[basis],
    cell: ({ basis }) => <Basis basis={basis} />,
    width: 170,
  },
];

export const Crosses = (period: Period) => (
  <Loaded from={useLive(CROSSES, period, BOOKED_BY)}>
    {({ report: { warnings, lines } }) => (
      <>
        <Warnings items={warnings} />
        <Lines
          title="Crosses"
          note="Both sides of all that changed hands inside the firm."
          rows={lines}
          columns={columns}
          csv={csvOf('crosses', { ...period })}
        />
      </>
    )}
  </Loaded>
);
