import { Stack } from '@mantine/core';
import { useAction, usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { FillsQuery } from '../../generated/graphql';
import { DialogButton } from '../../ui/dialog';
import { FileDrop } from '../../ui/file-drop';
import { clockTime, plural, price, sentence, share, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Notice, Warnings } from '../../ui/marks';
import { Empty, Refusal } from '../../ui/states';
import { type Column, figure, PagedTable } from '../../ui/table';

const FILLS = graphql(`
  query Fills($id: ID!, $cursor: String) {
    page: executions(id: $id, cursor: $cursor, limit: 150) {
      items {
        executionId
        kind
        refersTo
        orderId
        quantity
        price
        reportedAt
      }
      nextCursor
    }
  }
`);
const REPORT = graphql(`
  mutation ReportFills($id: ID!, $file: FileInput!) {
    receipt: reportFillsFile(id: $id, file: $file) {
      accepted
      repeated
      filled
      warnings
    }
  }
`);

const columns: Column<FillsQuery['page']['items'][number]>[] = [
  { header: 'Booked', cell: ({ reportedAt }) => clockTime(reportedAt) },
  { header: 'Execution', cell: ({ executionId }) => <code title={executionId}>{executionId}</code> },
  { header: 'Order', cell: ({ orderId }) => <code title={orderId}>{orderId}</code> },
  { header: 'Kind', cell: ({ kind, refersTo }) => sentence(kind) + (refersTo ? ` of ${refersTo}` : '') },
  figure('Quantity', 'shares', ({ kind, quantity }) => (kind === 'cancel' ? null : quantity), whole),
  figure('Price', '$', ({ kind, price }) => (kind === 'cancel' ? null : price), price),
];

export function Fills({ id }: { id: string }) {
  const report = useIs('admin', 'desk') && (
    <DialogButton label="Report fills" width={560}>
      <ReportFills id={id} />
    </DialogButton>
  );
  return (
    <Panel title="Fills" note="With their corrections and cancels, in the order of booking" actions={report}>
      <PagedTable
        label="Fills"
        from={usePaged(FILLS, { id }, /^fills\./)}
        columns={columns}
        empty={<Empty title="No fills yet">They appear as your OMS reports them.</Empty>}
      />
    </Panel>
  );
}

function ReportFills({ id }: { id: string }) {
  const { mutate, data, error, isPending } = useAction(REPORT);
  return (
    <Stack gap={12}>
      <FileDrop
        label="Drop the fills here, or choose a file"
        hint="CSV or xlsx with execution id, order id, quantity and price, or FIX execution reports. A file is booked whole or not at all, and a repeat counts once."
        error={error}
        isBusy={isPending}
        onFile={(file) => mutate({ id, file })}
      />
      <Refusal error={error} />
      {data && (
        <>
          <Notice tone="good">
            Booked {plural(data.receipt.accepted, 'new report')}, and knew {whole(data.receipt.repeated)} already. The
            orders are {share(data.receipt.filled)} filled.
          </Notice>
          <Warnings items={data.receipt.warnings} />
        </>
      )}
    </Stack>
  );
}
