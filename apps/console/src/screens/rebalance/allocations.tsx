import { NativeSelect } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { AllocationsQuery } from '../../generated/graphql';
import { Download } from '../../ui/download';
import { bp, cents, longDate, price, share, shares, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Notice, Side } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { LeftOut } from './left-out';

const ALLOCATIONS = graphql(`
  query Allocations($id: ID!, $version: Int) {
    rebalance(id: $id) {
      report: allocationReport(version: $version) {
        booking {
          version
          settlementDate
        }
        allocations {
          manager
          symbol
          quantity
          price
          amount
          referencePrice
          account
          crossed
          commission
          fees
          netAmount
        }
        leftOut {
          symbol
          reason
        }
        cost {
          verdict
        }
        managers {
          manager
          nav
          together
          realised
          realisedDollars
          filled
        }
      }
    }
  }
`);

type Report = NonNullable<AllocationsQuery['rebalance']['report']>;

type Allocation = Report['allocations'][number];

const columns: Column<Allocation>[] = [
  { header: 'Manager', value: ({ manager }) => manager },
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ quantity }) => <Side amount={quantity} /> },
  figure('Quantity', 'shares', ({ quantity }) => quantity, whole),
  figure('Reference', '$', ({ referencePrice }) => referencePrice, cents),
  figure('Price', '$', ({ price }) => price, price),
  figure('Amount', '$', ({ amount }) => amount, cents),
];

const bookedColumns: Column<Allocation>[] = [
  columns[0],
  { header: 'Account', value: ({ account }) => account },
  ...columns.slice(1, 4),
  figure('Crossed', 'shares', ({ crossed }) => crossed, shares),
  ...columns.slice(5),
  figure('Commission', '$', ({ commission }) => commission, cents),
  figure('Fees', '$', ({ fees }) => fees, cents),
  figure('Net', '$', ({ netAmount }) => netAmount, cents),
];

const CHANGED_BY = /^(orders|fills|rebalance)\./;

const managerColumns: Column<NonNullable<Report['managers']>[number]>[] = [
  { header: 'Manager', value: ({ manager }) => manager },
  figure('NAV', '$', ({ nav }) => nav, whole),
  figure('Estimated', 'bp', ({ together }) => together, bp),
  figure('Realised', 'bp', ({ realised }) => realised, bp),
  figure('Realised', '$', ({ realisedDollars }) => realisedDollars, whole),
  figure('Filled', undefined, ({ filled }) => filled, share),
];

/** Every manager's for the desk, and its own for a manager. */
export function Allocations({ id }: { id: string }) {
  const [search, setSearch] = useState('');
  const isManager = useIs('manager');
  const [version, setVersion] = useState<number>();
  const latest = useLive(ALLOCATIONS, { id }, CHANGED_BY).data?.rebalance.report?.booking?.version ?? 0;
  const file = (format: string) =>
    `/v1/rebalances/${id}/allocations?format=${format}${version ? `&version=${version}` : ''}`;
  const actions = (
    <>
      {latest > 1 && (
        <NativeSelect
          aria-label="Version"
          value={version ?? latest}
          data={Array.from({ length: latest }, (_, i) => ({
            value: String(latest - i),
            label: `Version ${latest - i}${i > 0 ? ', replaced' : ''}`,
          }))}
          onChange={({ target }) => setVersion(Number(target.value) === latest ? undefined : Number(target.value))}
        />
      )}
      <Search label={isManager ? 'Symbol' : 'Manager or symbol'} onChange={setSearch} />
      <Download href={file('csv')}>CSV</Download>
      {!isManager && <Download href={file('fix')}>FIX</Download>}
    </>
  );
  return (
    <Loaded from={useLive(ALLOCATIONS, { id, version }, CHANGED_BY)}>
      {({ rebalance: { report } }) =>
        report && (
          <>
            <Notice tone="dim">{report.cost.verdict}</Notice>
            {!isManager && <LeftOut assets={report.leftOut} />}
            {report.managers && (
              <Panel title="Cost by manager" note="Of each manager’s own NAV. Below zero is a gain.">
                <Table label="Cost by manager" rows={report.managers} columns={managerColumns} maxHeight={300} />
              </Panel>
            )}
            <Panel
              title="Allocations"
              note={
                report.booking
                  ? `${version ? 'Replaced by a later version' : 'Booked'}. Settles on ${longDate(report.booking.settlementDate)}.`
                  : 'For the fills so far. Not final until it is booked.'
              }
              actions={actions}
            >
              <Table
                label="Allocations"
                rows={report.allocations}
                columns={(report.booking ? bookedColumns : columns).slice(Number(isManager))}
                search={search}
                maxHeight={430}
                empty={<Empty title="No shares yet">They appear as the orders fill.</Empty>}
              />
            </Panel>
          </>
        )
      }
    </Loaded>
  );
}
