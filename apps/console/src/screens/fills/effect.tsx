import { Checkbox, Text, TextInput } from '@mantine/core';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { EffectFragment } from '../../generated/graphql';
import { plural, price, filledShare, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { OrderSide, Warnings } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { useOrders } from './queries';

graphql(`
  fragment Effect on FillReceipt {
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
`);

/** What some reports would do to the orders, beside how those stand. */
export function Effect({ id, receipt }: { id: string; receipt: EffectFragment }) {
  const now = useOrders(id);
  const columns: Column<EffectFragment['orders'][number]>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    { header: 'Side', cell: ({ side }) => <OrderSide side={side} /> },
    figure('Ordered', undefined, ({ quantity }) => quantity, whole),
    figure('Filled now', undefined, ({ id }) => now.get(id)?.filled, whole),
    figure('Filled after', undefined, ({ filled }) => filled, whole),
    figure('Reference', '$', ({ referencePrice }) => referencePrice, price),
    figure('Average now', '$', ({ id }) => now.get(id)?.averagePrice, price),
    figure('Average after', '$', ({ averagePrice }) => averagePrice, price),
  ];
  return (
    <>
      <Warnings items={receipt.warnings} />
      <Panel
        title="Not yet recorded"
        note={`${plural(receipt.accepted, 'new report')}, and ${whole(receipt.repeated)} known already. The orders would be ${filledShare(receipt.filled)} filled.`}
      >
        <Table
          label="The orders once it is recorded"
          rows={receipt.orders}
          columns={columns}
          maxHeight={232}
          empty={<Empty title="It changes no order" />}
        />
      </Panel>
    </>
  );
}

/** The service asks for a reason even to preview a trade error. The true one is given after the preview. */
export const PREVIEW_REASON = 'A preview';

/** Offered once the service has refused an overfill. */
export function OverfillChoice({ checked, onChange }: { checked: boolean; onChange: (checked: boolean) => void }) {
  return useIs('admin') ? (
    <Checkbox
      label="The broker truly traded these: preview them as a trade error"
      description="The shares that no manager ordered are then the firm’s own."
      checked={checked}
      onChange={({ target }) => onChange(target.checked)}
    />
  ) : (
    <Text fw={550}>Mend the quantity. If the broker truly traded these, ask an admin to record a trade error.</Text>
  );
}

export const TradeErrorReason = ({ value, onChange }: { value: string; onChange: (reason: string) => void }) => (
  <TextInput
    label="Why it was overfilled"
    description="It goes in the audit log, under your name."
    required
    value={value}
    onChange={({ target }) => onChange(target.value)}
  />
);
