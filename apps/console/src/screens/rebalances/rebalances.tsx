import { NativeSelect, TextInput } from '@mantine/core';
import { useState } from 'react';
import { usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { RebalanceStatus } from '../../generated/graphql';
import { sentence } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Empty } from '../../ui/states';
import { PagedTable } from '../../ui/table';
import { allColumns, publicColumns } from './columns';
import { OpenButton } from './open';

const REBALANCES = graphql(`
  query Rebalances($cursor: ID, $status: RebalanceStatus, $tradeDate: String, $withCosts: Boolean!) {
    page: rebalances(cursor: $cursor, status: $status, tradeDate: $tradeDate, limit: 50) {
      items {
        ...Listed
      }
      nextCursor
    }
  }
`);

const STATUSES: RebalanceStatus[] = ['open', 'needs_review', 'completed', 'cancelled', 'failed'];

export function Rebalances() {
  const [status, setStatus] = useState<RebalanceStatus>();
  const [tradeDate, setTradeDate] = useState<string>();
  const withCosts = !useIs('manager');
  const list = usePaged(REBALANCES, { status, tradeDate, withCosts }, /^(rebalance|round|participant|orders)\./);
  const filters = (
    <>
      <TextInput
        type="date"
        aria-label="Trade date"
        onChange={({ target }) => setTradeDate(target.value || undefined)}
      />
      <NativeSelect
        aria-label="Status"
        data={[{ value: '', label: 'Any status' }, ...STATUSES.map((value) => ({ value, label: sentence(value) }))]}
        onChange={({ target }) => setStatus(STATUSES.find((value) => value === target.value))}
      />
    </>
  );
  return (
    <Page title="Rebalances" note="One run of the protocol for one trade date." actions={<OpenButton />}>
      <Panel title="Newest first" note={withCosts && 'Costs are the model’s estimates'} actions={filters}>
        <PagedTable
          label="Rebalances"
          from={list}
          columns={withCosts ? allColumns : publicColumns}
          maxHeight={720}
          empty={<Empty title={status || tradeDate ? 'No rebalance matches' : 'No rebalance yet'} />}
        />
      </Panel>
    </Page>
  );
}
