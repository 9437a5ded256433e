import { Text } from '@mantine/core';
import { Link } from 'wouter';
import { usePaged } from '../../api/hooks';
import { graphql } from '../../generated';
import type { RunsQuery } from '../../generated/graphql';
import { clockTime, longDate } from '../../ui/format';
import { StageBadge } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { type Column, PagedTable } from '../../ui/table';

const RUNS = graphql(`
  query Runs($id: ID!, $cursor: String) {
    page: scheduleRuns(id: $id, cursor: $cursor, limit: 30) {
      items {
        tradeDate
        ranAt
        rebalanceId
        rebalanceStatus
        releasedAt
        bookedAt
        warnings
        alert {
          message
        }
      }
      nextCursor
    }
  }
`);

const columns: Column<RunsQuery['page']['items'][number]>[] = [
  {
    header: 'Trade date',
    cell: ({ tradeDate, rebalanceId }) =>
      rebalanceId ? <Link href={`/rebalances/${rebalanceId}`}>{longDate(tradeDate)}</Link> : longDate(tradeDate),
  },
  { header: 'Ran', cell: ({ ranAt }) => clockTime(ranAt) },
  {
    header: 'Rebalance',
    cell: ({ rebalanceStatus, releasedAt, bookedAt }) =>
      rebalanceStatus ? <StageBadge stage={bookedAt ? 'booked' : releasedAt ? 'released' : rebalanceStatus} /> : 'None',
  },
  {
    header: 'Warnings at the opening',
    cell: ({ warnings }) =>
      warnings.map((warning, i) => (
        <Text key={i} data-tone="warn" style={{ whiteSpace: 'normal' }}>
          {warning}
        </Text>
      )),
  },
  {
    header: 'Alert',
    cell: ({ alert }) => (
      <Text data-tone="bad" style={{ whiteSpace: 'normal' }}>
        {alert?.message}
      </Text>
    ),
  },
];

export const Runs = ({ id }: { id: string }) => (
  <PagedTable
    label="Past runs"
    from={usePaged(RUNS, { id }, /^(schedule|rebalance|orders)\./)}
    columns={columns}
    empty={<Empty title="It has not run yet" />}
  />
);
