import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { OrdersQuery } from '../../generated/graphql';
import { Download } from '../../ui/download';
import { cents, clockTime, price, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Meter, OrderSide } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { LeftOut } from './left-out';
import { OrderFiles } from './order-files';

const ORDERS = graphql(`
  query Orders($id: ID!) {
    rebalance(id: $id) {
      release {
        releasedAt
        leftOut {
          symbol
          reason
        }
        orders {
          id
          symbol
          side
          quantity
          referencePrice
          filled
          averagePrice
        }
      }
    }
  }
`);

type Order = NonNullable<OrdersQuery['rebalance']['release']>['orders'][number];

const columns: Column<Order>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', value: ({ side }) => side, cell: ({ side }) => <OrderSide side={side} /> },
  figure('Quantity', 'shares', ({ quantity }) => quantity, whole),
  figure('Reference', '$', ({ referencePrice }) => referencePrice, cents),
  figure('Value', '$', ({ quantity, referencePrice }) => quantity * referencePrice, whole),
  figure('Average fill', '$', ({ averagePrice }) => averagePrice, price),
  figure('Filled', 'shares', ({ filled }) => filled, whole),
  {
    header: 'Progress',
    quiet: true,
    cell: ({ filled, quantity }) => (
      <Meter fraction={filled / quantity} tone={filled === quantity ? 'good' : 'accent'} />
    ),
  },
  { header: 'Order', value: ({ id }) => id, cell: ({ id }) => <code title={id}>{id}</code>, width: 210 },
];

export function Orders({ id, hasStatement }: { id: string; hasStatement: boolean }) {
  const [search, setSearch] = useState('');
  const actionsFor = (orders: Order[]) => (
    <>
      <Search label="Symbol" onChange={setSearch} />
      <OrderFiles id={id} shorts={orders.filter(({ side }) => side === 'sell_short').map(({ symbol }) => symbol)} />
      {hasStatement && <Download href={`/v1/rebalances/${id}/statement?format=csv`}>Statement</Download>}
    </>
  );
  return (
    <Loaded from={useLive(ORDERS, { id }, /^(orders|fills)\./)}>
      {({ rebalance: { release } }) =>
        release && (
          <>
            <LeftOut assets={release.leftOut} />
            <Panel
              title="Orders"
              note={`${whole(release.orders.length)} released at ${clockTime(release.releasedAt)}`}
              actions={actionsFor(release.orders)}
            >
              <Table
                label="Orders"
                rows={release.orders}
                columns={columns}
                search={search}
                empty={<Empty title="No orders">Every share crossed inside the firm.</Empty>}
              />
            </Panel>
          </>
        )
      }
    </Loaded>
  );
}
