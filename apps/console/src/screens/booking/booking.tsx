import { Button } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { BookedFragment } from '../../generated/graphql';
import { ROW_BUTTON } from '../../ui/dialog';
import { cents, dateTime, price, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge, Notice, Warnings } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { buttons, type Column, figure, Search, Table } from '../../ui/table';
import { Basis, type Cross, FirmsOwn, Totals } from './parts';

const BOOKINGS = graphql(`
  query Bookings($id: ID!) {
    rebalance(id: $id) {
      bookings {
        ...Booked
      }
    }
  }
`);

const crossColumns: Column<Cross>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  figure('Crossed', 'shares', ({ quantity }) => quantity, whole),
  figure('Reference', '$', ({ referencePrice }) => referencePrice, price),
  figure('Price', '$', ({ price }) => price, price),
  { header: 'Basis', value: ({ basis }) => basis, cell: ({ basis }) => <Basis basis={basis} />, width: 170 },
];

/** A booking in each of its versions, for the firm's staff. */
export const Booking = ({ id }: { id: string }) => (
  <Loaded from={useLive(BOOKINGS, { id }, /^rebalance\./)}>
    {({ rebalance: { bookings } }) =>
      bookings.length > 0 ? (
        <Versions key={bookings.length} versions={bookings} />
      ) : (
        <Empty title="It is not booked yet">Until it is, it counts in no position and no report.</Empty>
      )
    }
  </Loaded>
);

function Versions({ versions }: { versions: BookedFragment[] }) {
  const latest = versions.at(-1)!;
  const [shown, show] = useState(latest.version);
  const [search, setSearch] = useState('');
  const booking = versions.find(({ version }) => version === shown)!;
  const columns: Column<BookedFragment>[] = [
    {
      header: 'Version',
      cell: ({ version }) => (
        <>
          {version}{' '}
          <Badge tone={version === latest.version ? 'good' : 'dim'}>
            {version === latest.version ? 'Stands' : 'Replaced'}
          </Badge>
        </>
      ),
    },
    { header: 'Booked', cell: ({ bookedAt }) => dateTime(bookedAt) },
    { header: 'Reason', cell: ({ reason }) => <span title={reason ?? undefined}>{reason}</span> },
    figure('Net', '$', ({ totals }) => totals.netAmount, cents),
    buttons(({ version }) => (
      <Button {...ROW_BUTTON} disabled={version === shown} onClick={() => show(version)}>
        {version === shown ? 'Shown' : 'Show'}
      </Button>
    )),
  ];
  return (
    <>
      <Panel title="Versions" note="Each replaces the one before">
        <Table label="Versions" rows={versions} columns={columns} maxHeight={232} />
      </Panel>
      {booking !== latest && <Notice tone="warn">This is version {shown}, which has been replaced.</Notice>}
      <Totals {...booking} />
      <Warnings items={booking.warnings} />
      <FirmsOwn {...booking} />
      <Panel
        title="Crosses"
        note="Shares that changed hands inside the firm"
        actions={<Search label="Symbol" onChange={setSearch} />}
      >
        <Table
          label="Crosses"
          rows={booking.crosses}
          columns={crossColumns}
          search={search}
          maxHeight={430}
          empty={<Empty title="Nothing was crossed" />}
        />
      </Panel>
    </>
  );
}
