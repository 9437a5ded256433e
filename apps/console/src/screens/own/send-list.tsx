import { Checkbox, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { announce, useAction } from '../../api/hooks';
import { hasCode } from '../../api/request';
import { graphql } from '../../generated';
import type { PreviewMutation } from '../../generated/graphql';
import { ActionForm } from '../../ui/dialog';
import { FileDrop } from '../../ui/file-drop';
import { cents, finePercent, plural, roundName } from '../../ui/format';
import { Columns, Panel } from '../../ui/layout';
import { Side, Warnings } from '../../ui/marks';
import { Empty, Refusal } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';

const PREVIEW = graphql(`
  mutation Preview($id: ID!, $round: Int!, $file: FileInput!, $confirmSize: Boolean) {
    list: previewFile(id: $id, round: $round, file: $file, confirmSize: $confirmSize) {
      unit
      warnings
      trades {
        symbol
        amount
      }
    }
  }
`);
const SUBMIT = graphql(`
  mutation Submit($id: ID!, $round: Int!, $file: FileInput!, $confirmSize: Boolean, $final: Boolean) {
    submitFile(id: $id, round: $round, file: $file, confirmSize: $confirmSize, final: $final) {
      round
    }
  }
`);

type Read = PreviewMutation['list'];

const UNITS = {
  weight: { name: '% of NAV', format: finePercent },
  shares: { name: 'shares', format: (shares?: number | null) => cents(shares).replace(/\.00$/, '') },
  notional: { name: '$', format: cents },
};

/** Drop a file, see how it was read, and only then submit it. */
export function SendList({ id, round }: { id: string; round: number }) {
  const [final, setFinal] = useState(false);
  const [sent, setSent] = useState(0);
  const preview = useAction(PREVIEW);
  const submit = useAction(SUBMIT, () => {
    announce('Your list is in.');
    preview.reset();
    setSent(sent + 1);
  });
  const { data, variables, error } = preview;
  return (
    <Columns>
      <Panel title={`Your list for ${round === 0 ? 'the opening' : roundName(round).toLowerCase()}`} padded>
        <Stack gap={12}>
          <FileDrop
            key={sent}
            label="Drop your trade list here, or choose a file"
            hint="CSV or xlsx, with a symbol and a quantity, a notional or a weight. The header gives the unit; a sign or a Side column gives the direction."
            error={error}
            isBusy={preview.isPending}
            onFile={(file) => {
              submit.reset();
              preview.mutate({ id, round, file });
            }}
          />
          <Refusal error={error} />
          {variables && hasCode(error, 'likely_unit_slip') && (
            <Checkbox
              label="The list is meant to be this large"
              onChange={() => preview.mutate({ ...variables, confirmSize: true })}
            />
          )}
          {data && (
            <ActionForm action={submit} variables={{ ...variables, final }} submit="Submit this list">
              <Warnings items={data.list.warnings} />
              <Checkbox
                label="This list is final"
                description="It stays as it is, still counts in the net, and no later round waits for you."
                checked={final}
                onChange={({ target }) => setFinal(target.checked)}
              />
            </ActionForm>
          )}
          {!data && round > 0 && (
            <Text c="dimmed" size="xs">
              Only the symbols of your opening list may appear. One that is left out means 0.
            </Text>
          )}
        </Stack>
      </Panel>
      <Panel title="How it was read" note={data && `${plural(data.list.trades.length, 'line')}, not yet submitted`}>
        {data ? (
          <Lines {...data.list} />
        ) : (
          <Empty title="Nothing read yet">You see every line here before anything is submitted.</Empty>
        )}
      </Panel>
    </Columns>
  );
}

function Lines({ unit, trades }: Read) {
  const columns: Column<Read['trades'][number]>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    { header: 'Side', cell: ({ amount }) => <Side amount={amount} /> },
    figure('Amount', UNITS[unit].name, ({ amount }) => amount, UNITS[unit].format),
  ];
  return (
    <Table
      label="The list as it was read"
      rows={trades}
      columns={columns}
      maxHeight={330}
      empty={<Empty title="The list trades nothing" />}
    />
  );
}
