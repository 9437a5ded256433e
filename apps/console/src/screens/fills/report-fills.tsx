import { Checkbox, Stack } from '@mantine/core';
import { useState } from 'react';
import { announce, useAction } from '../../api/hooks';
import { ApiError, hasCode } from '../../api/request';
import { FileDrop } from '../../files/file-drop';
import { graphql } from '../../generated';
import { ActionForm } from '../../ui/dialog';
import { plural, filledShare } from '../../ui/format';
import { Effect, OverfillChoice, PREVIEW_REASON, TradeErrorReason } from './effect';

const PREVIEW = graphql(`
  mutation PreviewFills($id: ID!, $file: FileInput!, $restate: Boolean, $tradeError: String) {
    receipt: previewFillsFile(id: $id, file: $file, restate: $restate, tradeError: $tradeError) {
      ...Effect
    }
  }
`);
const REPORT = graphql(`
  mutation ReportFills($id: ID!, $file: FileInput!, $restate: Boolean, $tradeError: String) {
    receipt: reportFillsFile(id: $id, file: $file, restate: $restate, tradeError: $tradeError) {
      accepted
      filled
    }
  }
`);

/** The same code refuses an id that another rebalance has, which restating does not settle. */
const mayRestate = (error: Error | null): boolean =>
  error instanceof ApiError &&
  error.code === 'execution_id_reused' &&
  error.faults.some(({ message }) => message.includes('option restate'));

/** Nothing is recorded until the desk has seen what the file would do. What was allowed for one file lapses with it. */
export function ReportFills({ id, tradeDate }: { id: string; tradeDate: string }) {
  const [reason, setReason] = useState('');
  const preview = useAction(PREVIEW);
  const report = useAction(REPORT, ({ receipt }) =>
    announce(
      `Recorded ${plural(receipt.accepted, 'new report')}. The orders are ${filledShare(receipt.filled)} filled.`,
    ),
  );
  const { data, variables, error } = preview;
  const isTradeError = Boolean(variables?.tradeError);
  return (
    <Stack gap={12}>
      <FileDrop
        kind="fills"
        tradeDate={tradeDate}
        label="Drop the fills here, or choose a file"
        hint="CSV or a workbook with execution id, order id, quantity and price, or FIX execution reports. A file is recorded whole or not at all, and a repeat counts once."
        error={error}
        isBusy={preview.isPending}
        onStale={preview.reset}
        onFile={(file) => {
          report.reset();
          setReason('');
          preview.mutate({ id, file });
        }}
      />
      {variables && (variables.restate || mayRestate(error)) && (
        <Checkbox
          label="The broker has restated these fills: preview them as corrections"
          description="The file’s terms then replace those recorded under the same execution ids."
          checked={Boolean(variables.restate)}
          onChange={({ target }) => preview.mutate({ ...variables, restate: target.checked })}
        />
      )}
      {variables && (isTradeError || hasCode(error, 'overfill')) && (
        <OverfillChoice
          checked={isTradeError}
          onChange={(checked) => preview.mutate({ ...variables, tradeError: checked ? PREVIEW_REASON : null })}
        />
      )}
      {data && (
        <ActionForm
          action={report}
          variables={{ ...variables, tradeError: isTradeError ? reason.trim() : null }}
          submit={
            isTradeError ? 'Record the trade error' : variables.restate ? 'Restate these fills' : 'Record these fills'
          }
          danger={isTradeError}
          disabled={isTradeError && !reason.trim()}
        >
          <Effect id={id} receipt={data.receipt} />
          {isTradeError && <TradeErrorReason value={reason} onChange={setReason} />}
        </ActionForm>
      )}
    </Stack>
  );
}
