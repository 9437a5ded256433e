import { Button, Checkbox, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../../api/hooks';
import { graphql } from '../../../generated';
import type { EarlierQuery } from '../../../generated/graphql';
import { DialogButton, useClose } from '../../../ui/dialog';
import { clockTime, longDate, plural, shares } from '../../../ui/format';
import { Panel } from '../../../ui/layout';
import { Notice, Side, Warnings } from '../../../ui/marks';
import { Empty, Loaded } from '../../../ui/states';
import { type Column, figure, Table } from '../../../ui/table';
import { REMAINDER } from '../remainder';
import type { Start, Trade } from './draft';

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

interface Props {
  tradeDate: string;
  /** The manager has a list in hand, so what was held back is not pressed on it. */
  isQuiet: boolean;
  /** Lines in shares are being typed, and these can join them. */
  mayAdd: boolean;
  onStart: (start: Start, isAdded?: boolean) => void;
}

const columns: Column<Trade>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ amount }) => <Side amount={amount} /> },
  figure('Shares', undefined, ({ amount }) => Math.abs(amount), shares),
];

/** Puts what is left of an earlier list into the form, where it is edited, read and submitted as any other. */
export function StartFromLeft(props: Props) {
  const earlier = (useLive(EARLIER, {}, /^orders\./).data?.rebalances.items ?? [])
    .filter(({ tradeDate, releasedAt, sealed }) => releasedAt && !sealed && tradeDate <= props.tradeDate)
    .sort((a, b) => b.tradeDate.localeCompare(a.tradeDate) || b.releasedAt!.localeCompare(a.releasedAt!));
  return (
    earlier.length > 0 && (
      <>
        {!props.isQuiet && <HeldBackOffer id={earlier[0].id} from={earlier[0].tradeDate} date={props.tradeDate} />}
        <Group>
          <DialogButton label="Start from what is left" variant="default" width={560}>
            <Choose {...props} earlier={earlier} />
          </DialogButton>
        </Group>
      </>
    )
  );
}

function HeldBackOffer({ id, from, date }: { id: string; from: string; date: string }) {
  const { data } = useLive(REMAINDER, { id, date, withLeftOut: 'skip' }, /^(rebalance|fills|corporate_action)\./);
  const count = data?.rebalance.remainder?.lines.filter(({ heldBack }) => heldBack !== 0).length ?? 0;
  return (
    count > 0 && (
      <Notice tone="accent" title={`On ${longDate(from)} the rounds held back part of ${plural(count, 'line')}.`}>
        That trades only if you send it again. Target weights make up for it by themselves.
      </Notice>
    )
  );
}

function Choose({ tradeDate, mayAdd, earlier, onStart }: Props & { earlier: EarlierQuery['rebalances']['items'] }) {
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
          const start = (isAdded: boolean) => {
            onStart({ unit: 'shares', trades: list.trades, warnings }, isAdded);
            close?.();
          };
          return (
            <>
              <Warnings items={warnings} />
              <Panel
                title={`For ${longDate(tradeDate)}`}
                note="Held back or unfilled, after any split or change of symbol"
              >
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
                <Group gap={8}>
                  {mayAdd && (
                    <Button variant="default" disabled={list.trades.length === 0} onClick={() => start(true)}>
                      Add them to my lines
                    </Button>
                  )}
                  <Button disabled={list.trades.length === 0} onClick={() => start(false)}>
                    Start from these
                  </Button>
                </Group>
              </Group>
            </>
          );
        }}
      </Loaded>
    </Stack>
  );
}
