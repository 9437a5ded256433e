import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { type Loadable, useLive } from '../../api/hooks';
import { request } from '../../api/request';
import { graphql } from '../../generated';
import type { FilledOrdersQuery, ReportedFragment } from '../../generated/graphql';

graphql(`
  fragment Reported on Execution {
    executionId
    kind
    refersTo
    orderId
    quantity
    price
    commission
    fees
    reportedAt
  }
`);

export const FILLS = graphql(`
  query Fills($id: ID!, $orderId: String, $cursor: String, $limit: Int!) {
    page: executions(id: $id, orderId: $orderId, cursor: $cursor, limit: $limit) {
      items {
        ...Reported
      }
      nextCursor
    }
  }
`);

const ORDERS = graphql(`
  query FilledOrders($id: ID!) {
    rebalance(id: $id) {
      release {
        orders {
          id
          symbol
          side
          filled
          averagePrice
        }
      }
    }
  }
`);

export type FilledOrder = NonNullable<FilledOrdersQuery['rebalance']['release']>['orders'][number];

/** The orders as they stand, by their ids. */
export function useOrders(id: string): ReadonlyMap<string, FilledOrder> {
  const orders = useLive(ORDERS, { id }, /^(orders|fills)\./).data?.rebalance.release?.orders;
  return useMemo(() => new Map(orders?.map((order) => [order.id, order])), [orders]);
}

const LARGEST_PAGE = 500;

/** Every report about these orders, read once. The table of fills may not have reached the latest. */
export const useReportsOf = (id: string, orderIds: string[]): Loadable<ReportedFragment[]> =>
  useQuery({
    queryKey: ['reports of', id, orderIds],
    staleTime: 'static',
    gcTime: 0,
    queryFn: async () => {
      const reports: ReportedFragment[] = [];
      for (const orderId of orderIds) {
        let cursor: string | null | undefined;
        do {
          const { page } = await request(FILLS, { id, orderId, cursor, limit: LARGEST_PAGE });
          reports.push(...page.items);
          cursor = page.nextCursor;
        } while (cursor);
      }
      return reports;
    },
  });
