import { Button, Group, NumberInput, SimpleGrid, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { announce, useAction } from '../../api/hooks';
import { hasCode } from '../../api/request';
import { graphql } from '../../generated';
import type { FillBatch } from '../../generated/graphql';
import { ActionForm, toTyped, typed, WITH_COMMAS } from '../../ui/dialog';
import { cents, price, whole } from '../../ui/format';
import { Empty, Loaded, Refusal } from '../../ui/states';
import { type StandingFill, standingFills } from './chains';
import { Effect, OverfillChoice, PREVIEW_REASON, TradeErrorReason } from './effect';
import { useReportsOf } from './queries';

const PREVIEW = graphql(`
  mutation PreviewAmendment($id: ID!, $input: FillBatch!) {
    receipt: previewFills(id: $id, input: $input) {
      ...Effect
    }
  }
`);
const REPORT = graphql(`
  mutation ReportAmendment($id: ID!, $input: FillBatch!) {
    reportFills(id: $id, input: $input) {
      accepted
    }
  }
`);

interface Props {
  id: string;
  kind: 'correction' | 'cancel';
  executionId: string;
  /** The orders in the fill's symbol. */
  orderIds: string[];
}

/** Corrects or cancels a fill, by a report of the desk's own. */
export const AmendFill = ({ id, kind, executionId, orderIds }: Props) => (
  <Loaded from={useReportsOf(id, orderIds)}>
    {(reports) => {
      const fill = standingFills(reports)(executionId);
      return fill ? <Amendment id={id} kind={kind} fill={fill} /> : <Empty title="This fill has been cancelled" />;
    }}
  </Loaded>
);

/** `randomUUID` is missing from a page that did not come over HTTPS. */
const newExecutionId = (): string =>
  `DESK-${Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;

const describe = ({ quantity, price: each, commission, fees }: Partial<StandingFill>): string =>
  `${whole(quantity)} shares at $${price(each)}, with $${cents(commission ?? 0)} of commission and $${cents(fees ?? 0)} of fees`;

function Amendment({ id, kind, fill }: Pick<Props, 'id' | 'kind'> & { fill: StandingFill }) {
  // One id for the dialog, so that a report which is sent twice counts once.
  const [executionId] = useState(newExecutionId);
  const [reason, setReason] = useState('');
  const preview = useAction(PREVIEW);
  const report = useAction(REPORT, () => announce(`The fill is ${kind === 'cancel' ? 'cancelled' : 'corrected'}.`));
  const form = useForm({
    initialValues: {
      quantity: toTyped(fill.quantity),
      price: toTyped(fill.price),
      commission: toTyped(fill.commission),
      fees: toTyped(fill.fees),
    },
    onValuesChange: preview.reset,
  });
  // The service keeps a charge that a correction leaves out, so one that was cleared is sent as 0.
  const charge = (name: 'commission' | 'fees') => typed(form.values[name]) ?? (fill[name] === null ? undefined : 0);
  const terms = {
    quantity: typed(form.values.quantity),
    price: typed(form.values.price),
    commission: charge('commission'),
    fees: charge('fees'),
  };
  const fills: FillBatch['fills'] = [
    kind === 'cancel'
      ? { executionId, cancels: fill.executionId }
      : { executionId, corrects: fill.executionId, ...terms },
  ];
  const look = (tradeError?: string) => {
    report.reset();
    preview.mutate({ id, input: { fills, tradeError } });
  };
  const isTradeError = Boolean(preview.variables?.input.tradeError);
  return (
    <Stack gap={12}>
      <form onSubmit={form.onSubmit(() => look())}>
        <Stack gap={12}>
          <Text>It stands as {describe(fill)}.</Text>
          {kind === 'correction' && (
            <SimpleGrid cols={{ base: 2, sm: 4 }}>
              <NumberInput label="Shares" required {...WITH_COMMAS} {...form.getInputProps('quantity')} />
              <NumberInput label="Price" required prefix="$" {...WITH_COMMAS} {...form.getInputProps('price')} />
              <NumberInput label="Commission" prefix="$" {...WITH_COMMAS} {...form.getInputProps('commission')} />
              <NumberInput label="Fees" prefix="$" {...WITH_COMMAS} {...form.getInputProps('fees')} />
            </SimpleGrid>
          )}
          {!preview.data && (
            <Group justify="flex-end">
              <Button type="submit" loading={preview.isPending} disabled={kind === 'correction' && !form.isDirty()}>
                See what it does
              </Button>
            </Group>
          )}
        </Stack>
      </form>
      <Refusal error={preview.error} />
      {(isTradeError || hasCode(preview.error, 'overfill')) && (
        <OverfillChoice checked={isTradeError} onChange={(checked) => look(checked ? PREVIEW_REASON : undefined)} />
      )}
      {preview.data && (
        <ActionForm
          action={report}
          variables={{ id, input: { fills, tradeError: isTradeError ? reason.trim() : null } }}
          submit={kind === 'cancel' ? 'Cancel the fill' : isTradeError ? 'Record the trade error' : 'Correct the fill'}
          danger={kind === 'cancel' || isTradeError}
          disabled={isTradeError && !reason.trim()}
        >
          <Text fw={550}>
            {kind === 'cancel' ? 'It will no longer count. A cancel is final.' : `It becomes ${describe(terms)}.`}
          </Text>
          <Effect id={id} receipt={preview.data.receipt} />
          {isTradeError && <TradeErrorReason value={reason} onChange={setReason} />}
        </ActionForm>
      )}
    </Stack>
  );
}
