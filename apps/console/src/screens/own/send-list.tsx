import { Checkbox, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { announce, useAction, warn } from '../../api/hooks';
import { hasCode } from '../../api/request';
import { FileDrop } from '../../files/file-drop';
import { graphql } from '../../generated';
import type { PartFragment, PreviewMutation } from '../../generated/graphql';
import { ActionForm } from '../../ui/dialog';
import { cents, dollars, finePercent, plural, roundName, whole } from '../../ui/format';
import { Columns, Panel } from '../../ui/layout';
import { Side, Warnings } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { type Start, StartFromLeft } from './start-from-left';

const PREVIEW = graphql(`
  mutation Preview($id: ID!, $round: Int!, $file: FileInput!, $confirmSize: Boolean) {
    list: previewFile(id: $id, round: $round, file: $file, confirmSize: $confirmSize, amend: true) {
      unit
      warnings
      dollars {
        buy
        sell
      }
      lines {
        symbol
        weight
        shares
        dollars
      }
    }
  }
`);
const SUBMIT = graphql(`
  mutation Submit($id: ID!, $round: Int!, $file: FileInput!, $confirmSize: Boolean, $final: Boolean) {
    submitFile(id: $id, round: $round, file: $file, confirmSize: $confirmSize, final: $final, amend: true) {
      warnings
    }
  }
`);

type Read = PreviewMutation['list'];

const UNITS = { weight: 'weights', shares: 'shares', notional: 'dollars', target_weight: 'target weights' };

interface Props {
  id: string;
  tradeDate: string;
  round: number;
  me: PartFragment;
}

/**
 * Drop a file, see how it was read, and only then submit it. A person's list is their word and no answer to one round's
 * signal, so it is sent as a correction, to whichever round is open by then.
 */
export function SendList({ id, tradeDate, round, me }: Props) {
  const [final, setFinal] = useState(me.final);
  const hasEarlier = me.lastRound != null && !me.out;
  const [draft, setDraft] = useState<{ number: number; start?: Start }>({ number: 0 });
  const preview = useAction(PREVIEW);
  const startAfresh = (start?: Start) => {
    preview.reset();
    setDraft(({ number }) => ({ number: number + 1, start }));
  };
  const submit = useAction(SUBMIT, ({ submitFile: { warnings } }) => {
    announce('Your list is in.');
    const unseen = warnings.filter((warning) => !preview.data?.list.warnings.includes(warning));
    if (unseen.length > 0) warn(unseen.join(' '));
    startAfresh();
  });
  const { data, variables, error } = preview;
  return (
    <Columns>
      <Panel
        title={
          me.final
            ? 'Correct your final list'
            : `Your list for ${round === 0 ? 'the opening' : roundName(round).toLowerCase()}`
        }
        note={hasEarlier && 'Once it is submitted, no earlier list of yours can trade'}
        actions={round === 0 && <StartFromLeft tradeDate={tradeDate} onStart={startAfresh} />}
        padded
      >
        <Stack gap={12}>
          <Warnings items={draft.start?.warnings ?? []} />
          <FileDrop
            key={draft.number}
            initialText={draft.start?.rows}
            kind="list"
            tradeDate={tradeDate}
            onStale={preview.reset}
            label="Drop your trade list here, or choose a file"
            hint="CSV or a workbook, with a symbol and a quantity, a notional or a weight. The header gives the unit; a sign or a Side column gives the direction."
            error={error}
            isBusy={preview.isPending}
            onFile={(file) => {
              submit.reset();
              preview.mutate({ id, round, file });
            }}
          />
          {error && hasEarlier && <Text fw={550}>Your earlier list still stands. Mend this one, or withdraw.</Text>}
          {variables && hasCode(error, 'likely_unit_slip') && (
            <Checkbox
              label="The list is meant to be this large"
              onChange={() => preview.mutate({ ...variables, round, confirmSize: true })}
            />
          )}
          {data && (
            <ActionForm action={submit} variables={{ ...variables, round, final }} submit="Submit this list">
              <Text>
                This list buys <strong>{dollars(data.list.dollars.buy)}</strong> and sells{' '}
                <strong>{dollars(data.list.dollars.sell)}</strong>, at reference prices. Your NAV is {dollars(me.nav)}.
              </Text>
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
      <Panel
        title="How it was read"
        note={data && `${plural(data.list.lines?.length ?? 0, 'line')} in ${UNITS[data.list.unit]}, not yet submitted`}
      >
        {data ? (
          <Lines {...data.list} />
        ) : (
          <Empty title="Nothing read yet">You see every line here before anything is submitted.</Empty>
        )}
      </Panel>
    </Columns>
  );
}

type Line = NonNullable<Read['lines']>[number];

const columns: Column<Line>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ weight }) => <Side amount={weight} /> },
  figure(
    'Shares',
    undefined,
    ({ shares }) => shares,
    (shares) => cents(shares).replace(/\.00$/, ''),
  ),
  figure('Value', '$', ({ dollars }) => dollars, whole),
  figure('Of NAV', '%', ({ weight }) => weight, finePercent),
];

function Lines({ lines }: Read) {
  return (
    <Table
      label="The list as it was read"
      rows={lines ?? []}
      columns={columns}
      maxHeight={330}
      empty={<Empty title="The list trades nothing" />}
    />
  );
}
