import { Grid } from '@mantine/core';
import { useMemo, useState } from 'react';
import { graphql } from '../../generated';
import type { ReleasePreviewQuery } from '../../generated/graphql';
import { cents, dollars, longDate, plural, whole } from '../../ui/format';
import { Panel, Stat, Stats } from '../../ui/layout';
import { Notice, OrderSide } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { Checks } from './checks';
import { TradedList } from './traded-list';

export const PREVIEW = graphql(`
  query ReleasePreview($id: ID!, $halted: [String!]) {
    releasePreview(id: $id, halted: $halted) {
      previewId
      tradeDate
      totals {
        buy
        sell
        sellShort
      }
      orders {
        id
        symbol
        side
        quantity
        referencePrice
        value
        position
      }
      managers {
        ...Part
      }
      checks {
        ...Found
      }
    }
  }
`);

export type Preview = ReleasePreviewQuery['releasePreview'];
type Order = Preview['orders'][number];

const orderColumns: Column<Order>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol, width: 85 },
  { header: 'Side', value: ({ side }) => side, cell: ({ side }) => <OrderSide side={side} />, width: 85 },
  { ...figure('Quantity', 'shares', ({ quantity }) => quantity, whole), width: 135 },
  { ...figure('Reference', '$', ({ referencePrice }) => referencePrice, cents), width: 115 },
  figure('Value', '$', ({ value }) => value, whole),
  {
    ...figure(
      'Position',
      'shares',
      ({ position }) => position,
      (position) => (position == null ? 'Not given' : whole(position)),
    ),
    width: 135,
  },
];

const managerColumns: Column<Preview['managers'][number]>[] = [
  { header: 'Manager', value: ({ name }) => name },
  { header: 'List that trades', cell: (manager) => <TradedList {...manager} /> },
];

/** All that a release would send, with the largest orders first. */
export function ReleasePreview({ tradeDate, totals, orders, managers, checks }: Preview) {
  const [search, setSearch] = useState('');
  const rows = useMemo(() => orders.toSorted((a, b) => b.value - a.value), [orders]);
  const countOf = (side: Order['side']) => plural(orders.filter((order) => order.side === side).length, 'order');
  return (
    <>
      {checks.length > 0 ? <Checks checks={checks} /> : <Notice tone="good">No check found anything.</Notice>}
      <Stats>
        <Stat label="Buy" value={dollars(totals.buy)} note={countOf('buy')} />
        <Stat label="Sell" value={dollars(totals.sell)} note={countOf('sell')} />
        <Stat label="Sell short" value={dollars(totals.sellShort)} note={countOf('sell_short')} />
        <Stat label="In all" value={dollars(totals.buy + totals.sell + totals.sellShort)} note="At reference prices" />
      </Stats>
      <Grid gap={14}>
        <Grid.Col span={{ base: 12, md: 8 }}>
          <Panel
            title={`Orders for ${longDate(tradeDate)}`}
            note="Positions are from the start of the day"
            actions={<Search label="Symbol" onChange={setSearch} />}
          >
            <Table
              label="Orders to release"
              rows={rows}
              columns={orderColumns}
              search={search}
              maxHeight={232}
              empty={<Empty title="No orders">Nothing would go to the market.</Empty>}
            />
          </Panel>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 4 }}>
          <Panel title="Whose lists trade">
            <Table label="Whose lists trade" rows={managers} columns={managerColumns} maxHeight={232} />
          </Panel>
        </Grid.Col>
      </Grid>
    </>
  );
}
