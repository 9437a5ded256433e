import { Button } from '@mantine/core';
import { useEffect } from 'react';
import { orNotify, useAction, usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { DeliveriesQuery } from '../../generated/graphql';
import { ROW_BUTTON } from '../../ui/dialog';
import { clockTime, dateTime, sentence, whole } from '../../ui/format';
import { Badge } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { buttons, type Column, figure, PagedTable } from '../../ui/table';

const DELIVERIES = graphql(`
  query Deliveries($id: ID!, $cursor: ID) {
    page: deliveries(id: $id, cursor: $cursor, limit: 25) {
      items {
        id
        type
        status
        createdAt
        nextAttemptAt
        attempts {
          milliseconds
          responseStatus
          error
        }
      }
      nextCursor
    }
  }
`);
const RESEND = graphql(`
  mutation Resend($id: ID!, $deliveryId: ID!) {
    resendDelivery(id: $id, deliveryId: $deliveryId) {
      id
    }
  }
`);

type Delivery = DeliveriesQuery['page']['items'][number];

/** An attempt is no change to the firm, so no subscription tells of it. */
const POLL_MS = 2000;
const TONES = { pending: 'warn', delivered: 'good', failed: 'bad', skipped: 'dim' } as const;

function answerOf({ attempts }: Delivery): string {
  const last = attempts.at(-1);
  return last ? (last.error ?? `HTTP ${last.responseStatus}`) : '–';
}

const columns: Column<Delivery>[] = [
  { header: 'Time', value: ({ createdAt }) => dateTime(createdAt) },
  { header: 'Event', value: ({ type }) => type },
  {
    header: 'Status',
    value: ({ status }) => status,
    cell: ({ status }) => <Badge tone={TONES[status]}>{sentence(status)}</Badge>,
  },
  { header: 'Last answer', cell: (delivery) => <span title={answerOf(delivery)}>{answerOf(delivery)}</span> },
  { header: 'Next attempt', cell: ({ nextAttemptAt }) => clockTime(nextAttemptAt) },
  figure('Attempts', undefined, ({ attempts }) => attempts.length, whole),
  figure('Took', 'ms', ({ attempts }) => attempts.at(-1)?.milliseconds, whole),
];

export function Deliveries({ id }: { id: string }) {
  const deliveries = usePaged(DELIVERIES, { id });
  const { refetch } = deliveries;
  const isAnyPending = deliveries.data?.some(({ status }) => status === 'pending');
  useEffect(() => {
    const timer = isAnyPending ? setInterval(() => refetch(), POLL_MS) : undefined;
    return () => clearInterval(timer);
  }, [isAnyPending, refetch]);

  const resend = useAction(RESEND);
  const again = buttons<Delivery>(({ id: deliveryId }) => (
    <Button {...ROW_BUTTON} onClick={() => resend.mutate({ id, deliveryId }, orNotify)}>
      Resend
    </Button>
  ));
  return (
    <PagedTable
      label="Deliveries"
      from={deliveries}
      columns={useIs('admin', 'desk') ? [...columns, again] : columns}
      maxHeight={364}
      empty={<Empty title="Nothing has been sent yet" />}
    />
  );
}
