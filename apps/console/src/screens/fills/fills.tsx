import { Select } from '@mantine/core';
import { useMemo, useState } from 'react';
import { usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import type { ReportedFragment as Execution } from '../../generated/graphql';
import { DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { cents, clockTime, price, sentence, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge, OrderSide } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { buttons, type Column, figure, PagedTable } from '../../ui/table';
import { AmendFill } from './amend-fill';
import { isShortPart, standingFills } from './chains';
import { FILLS, useOrders } from './queries';
import { ReportFills } from './report-fills';

const PAGE = 150;
const DIALOG_WIDTH = 900;

export function Fills({ id, tradeDate }: { id: string; tradeDate: string }) {
  const mayReport = useIs('admin', 'desk');
  const [orderId, setOrderId] = useState<string | null>(null);
  const orders = useOrders(id);
  const fills = usePaged(FILLS, { id, orderId, limit: PAGE }, /^fills\./);
  const standing = useMemo(() => standingFills(fills.data ?? []), [fills.data]);
  const choices = useMemo(
    () =>
      Array.from(orders.values(), ({ id, symbol, side }) => ({ value: id, label: `${symbol} · ${sentence(side)}` })),
    [orders],
  );

  const stands = ({ executionId }: Execution): boolean => standing(executionId)?.executionId === executionId;
  const amend = (execution: Execution) => {
    const { executionId } = execution;
    const symbol = orders.get(execution.orderId)?.symbol;
    if (!symbol || !stands(execution) || isShortPart(execution)) return null;
    const orderIds = [...orders.values()].filter((order) => order.symbol === symbol).map((order) => order.id);
    return (['correction', 'cancel'] as const).map((kind) => {
      const label = kind === 'cancel' ? 'Cancel' : 'Correct';
      return (
        <DialogButton
          key={kind}
          label={label}
          title={`${label} the fill ${executionId} in ${symbol}`}
          width={DIALOG_WIDTH}
          {...ROW_BUTTON}
        >
          <AmendFill id={id} kind={kind} executionId={executionId} orderIds={orderIds} />
        </DialogButton>
      );
    });
  };
  const columns: Column<Execution>[] = [
    { header: 'Reported', cell: ({ reportedAt }) => clockTime(reportedAt), width: 90 },
    { header: 'Execution', cell: ({ executionId }) => <code title={executionId}>{executionId}</code>, width: 160 },
    {
      header: 'Symbol',
      cell: ({ orderId }) => <span title={`Order ${orderId}`}>{orders.get(orderId)?.symbol}</span>,
      width: 80,
    },
    {
      header: 'Side',
      cell: ({ orderId }) => orders.has(orderId) && <OrderSide side={orders.get(orderId)!.side} />,
      width: 80,
    },
    {
      header: 'Kind',
      width: 200,
      cell: (execution) => (
        <>
          {sentence(execution.kind) + (execution.refersTo ? ` of ${execution.refersTo}` : '')}{' '}
          {execution.kind !== 'cancel' && !stands(execution) && (
            <Badge tone="dim">{standing(execution.executionId) ? 'Replaced' : 'Cancelled'}</Badge>
          )}
        </>
      ),
    },
    figure('Shares', undefined, ({ kind, quantity }) => (kind === 'cancel' ? null : quantity), whole),
    figure('Price', '$', ({ kind, price }) => (kind === 'cancel' ? null : price), price),
    figure('Commission', '$', ({ commission }) => commission, cents),
    figure('Fees', '$', ({ fees }) => fees, cents),
    ...(mayReport ? [{ ...buttons(amend), width: 150 }] : []),
  ];
  const actions = (
    <>
      <Select
        size="xs"
        aria-label="Of the order"
        placeholder="Every order"
        searchable
        allowDeselect
        clearable
        clearButtonProps={{ 'aria-label': 'Show every order' }}
        limit={50}
        data={choices}
        value={orderId}
        onChange={setOrderId}
      />
      {mayReport && (
        <DialogButton label="Report fills" width={DIALOG_WIDTH}>
          <ReportFills id={id} tradeDate={tradeDate} />
        </DialogButton>
      )}
    </>
  );
  return (
    <Panel title="Fills" note="With their corrections and cancels, oldest first" actions={actions}>
      <PagedTable
        label="Fills"
        from={fills}
        columns={columns}
        empty={<Empty title="No fills yet">They appear as your OMS reports them.</Empty>}
      />
    </Panel>
  );
}
