import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { AllocationsQuery } from '../../generated/graphql';
import { Download } from '../../ui/download';
import { bp, cents, price, share, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Notice, Side } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { LeftOut } from './left-out';

const ALLOCATIONS = graphql(`
  query Allocations($id: ID!) {
    rebalance(id: $id) {
      report: allocationReport {
        allocations {
          manager
          symbol
          quantity
          price
          amount
          referencePrice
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

const columns: Column<Report['allocations'][number]>[] = [
  { header: 'Manager', value: ({ manager }) => manager },
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ quantity }) => <Side amount={quantity} /> },
  figure('Quantity', 'shares', ({ quantity }) => quantity, whole),
  figure('Reference', '$', ({ referencePrice }) => referencePrice, cents),
  figure('Price', '$', ({ price }) => price, price),
  figure('Amount', '$', ({ amount }) => amount, cents),
];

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
  const actions = (
    <>
      <Search label={isManager ? 'Symbol' : 'Manager or symbol'} onChange={setSearch} />
      <Download href={`/v1/rebalances/${id}/allocations?format=csv`}>CSV</Download>
      {!isManager && <Download href={`/v1/rebalances/${id}/allocations?format=fix`}>FIX</Download>}
    </>
  );
  return (
    <Loaded from={useLive(ALLOCATIONS, { id }, /^(orders|fills)\./)}>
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
            <Panel title="Allocations" note="For the fills so far" actions={actions}>
              <Table
                label="Allocations"
                rows={report.allocations}
                columns={columns.slice(Number(isManager))}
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
