import { Stack } from '@mantine/core';
import { announce, useAction, usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { FileDrop } from '../../files/file-drop';
import { graphql } from '../../generated';
import type { FillsQuery, PreviewFillsMutation } from '../../generated/graphql';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { clockTime, plural, price, sentence, share, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { OrderSide, Warnings } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { type Column, figure, PagedTable, Table } from '../../ui/table';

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
const PREVIEW = graphql(`
  mutation PreviewFills($id: ID!, $file: FileInput!) {
    receipt: previewFillsFile(id: $id, file: $file) {
      accepted
      repeated
      filled
      warnings
      orders {
        id
        symbol
        side
        quantity
        filled
        referencePrice
        averagePrice
      }
    }
  }
`);
const REPORT = graphql(`
  mutation ReportFills($id: ID!, $file: FileInput!) {
    receipt: reportFillsFile(id: $id, file: $file) {
      accepted
      filled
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

const orderColumns: Column<PreviewFillsMutation['receipt']['orders'][number]>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ side }) => <OrderSide side={side} /> },
  figure('Ordered', 'shares', ({ quantity }) => quantity, whole),
  figure('Filled', 'shares', ({ filled }) => filled, whole),
  figure('Reference', '$', ({ referencePrice }) => referencePrice, price),
  figure('Average fill', '$', ({ averagePrice }) => averagePrice, price),
];

interface Props {
  id: string;
  tradeDate: string;
}

export function Fills({ id, tradeDate }: Props) {
  const report = useIs('admin', 'desk') && (
    <DialogButton label="Report fills" width={820}>
      <ReportFills id={id} tradeDate={tradeDate} />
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

/** Nothing is booked until the desk has seen what the file would do. */
function ReportFills({ id, tradeDate }: Props) {
  const preview = useAction(PREVIEW);
  const report = useAction(REPORT, ({ receipt }) =>
    announce(`Booked ${plural(receipt.accepted, 'new report')}. The orders are ${share(receipt.filled)} filled.`),
  );
  const { data, variables } = preview;
  return (
    <Stack gap={12}>
      <FileDrop
        kind="fills"
        tradeDate={tradeDate}
        label="Drop the fills here, or choose a file"
        hint="CSV or a workbook with execution id, order id, quantity and price, or FIX execution reports. A file is booked whole or not at all, and a repeat counts once."
        error={preview.error}
        isBusy={preview.isPending}
        onStale={preview.reset}
        onFile={(file) => {
          report.reset();
          preview.mutate({ id, file });
        }}
      />
      {data && (
        <ActionForm action={report} variables={variables} submit="Book these fills">
          <Warnings items={data.receipt.warnings} />
          <Panel
            title="Not yet booked"
            note={`${plural(data.receipt.accepted, 'new report')}, and ${whole(data.receipt.repeated)} known already. The orders would be ${share(data.receipt.filled)} filled.`}
          >
            <Table
              label="The orders once it is booked"
              rows={data.receipt.orders}
              columns={orderColumns}
              maxHeight={232}
              empty={<Empty title="It changes no order" />}
            />
          </Panel>
        </ActionForm>
      )}
    </Stack>
  );
}
