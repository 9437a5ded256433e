import { Button, Checkbox, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { EarlierQuery } from '../../generated/graphql';
import { DialogButton, useClose } from '../../ui/dialog';
import { clockTime, longDate, shares } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Side, Warnings } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { REMAINDER } from './remainder';

const EARLIER = graphql(`
  query Earlier {
    rebalances(status: completed, limit: 20) {
      items {
        id
        tradeDate
        releasedAt
        sealed
      }
    }
  }
`);

/** Rows for the list's form, and what to keep in mind until they are submitted. */
export interface Start {
  rows: string;
  warnings: string[];
}

interface Props {
  tradeDate: string;
  onStart: (start: Start) => void;
}

interface Trade {
  symbol: string;
  amount: number;
}

const columns: Column<Trade>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ amount }) => <Side amount={amount} /> },
  figure('Shares', undefined, ({ amount }) => Math.abs(amount), shares),
];

const quoted = (text: string): string => (/[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

const rowsOf = (trades: Trade[]): string =>
  [
    'Symbol,Side,Shares',
    ...trades.map(({ symbol, amount }) => `${quoted(symbol)},${amount > 0 ? 'Buy' : 'Sell'},${Math.abs(amount)}`),
    '',
  ].join('\n');

/** Puts what is left of an earlier list into the form, where it is edited, read and submitted as any other. */
export function StartFromLeft(props: Props) {
  const earlier = (useLive(EARLIER, {}, /^orders\./).data?.rebalances.items ?? [])
    .filter(({ tradeDate, releasedAt, sealed }) => releasedAt && !sealed && tradeDate <= props.tradeDate)
    .sort((a, b) => b.tradeDate.localeCompare(a.tradeDate) || b.releasedAt!.localeCompare(a.releasedAt!));
  return (
    earlier.length > 0 && (
      <DialogButton label="Start from what is left" variant="default" width={560}>
        <Choose {...props} earlier={earlier} />
      </DialogButton>
    )
  );
}

function Choose({ tradeDate, earlier, onStart }: Props & { earlier: EarlierQuery['rebalances']['items'] }) {
  const close = useClose();
  const [id, setId] = useState(earlier[0].id);
  const [withLeftOut, setWithLeftOut] = useState(false);
  const left = useLive(REMAINDER, { id, date: tradeDate, withLeftOut: withLeftOut ? 'keep' : 'skip' });
  return (
    <Stack gap={14}>
      <NativeSelect
        label="Left from the rebalance of"
        value={id}
        data={earlier.map((one) => ({
          value: one.id,
          label: `${longDate(one.tradeDate)}, released at ${clockTime(one.releasedAt)}`,
        }))}
        onChange={({ target }) => setId(target.value)}
      />
      <Checkbox
        label="Also the lines that were left out"
        description="They were halted or restricted that day."
        checked={withLeftOut}
        onChange={({ target }) => setWithLeftOut(target.checked)}
      />
      <Loaded from={left}>
        {({ rebalance: { remainder } }) => {
          const { list, warnings } = remainder!;
          const start = () => {
            onStart({ rows: rowsOf(list.trades), warnings });
            close?.();
          };
          return (
            <>
              <Warnings items={warnings} />
              <Panel title={`For ${longDate(tradeDate)}`} note="After any split or change of symbol">
                <Table
                  label="What is left"
                  rows={list.trades}
                  columns={columns}
                  maxHeight={265}
                  empty={<Empty title="Nothing is left" />}
                />
              </Panel>
              <Group justify="space-between">
                <Text c="dimmed">You can change it and add to it before it is submitted.</Text>
                <Button disabled={list.trades.length === 0} onClick={start}>
                  Start from these
                </Button>
              </Group>
            </>
          );
        }}
      </Loaded>
    </Stack>
  );
}
