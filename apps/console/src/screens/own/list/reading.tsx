import { Stack, Text } from '@mantine/core';
import { useLive } from '../../../api/hooks';
import type { LineFragment, Unit } from '../../../generated/graphql';
import { toTyped } from '../../../ui/dialog';
import { cents, dollars, finePercent, longDate, percent, shares, whole } from '../../../ui/format';
import { Notice, Side, Toned, Warnings } from '../../../ui/marks';
import { Empty } from '../../../ui/states';
import { type Column, figure, Table } from '../../../ui/table';
import { changesSince, LAST_LIST } from './changes';
import { AMOUNT_HEADERS, type Trade } from './draft';

/** A list as the service understood it. One that is lodged ahead of its market data has no prices. */
export interface Reading {
  unit: Unit;
  trades: Trade[];
  priced?: { dollars: { buy: number; sell: number }; lines?: LineFragment[] | null } | null;
  warnings: string[];
}

const MOST_NAMED = 8;

const roundShares = (value: number | null | undefined): string => cents(value).replace(/\.00$/, '');

const termColumns = <Line extends Pick<Trade, 'least' | 'urgency'>>(lines: Line[]): Column<Line>[] =>
  lines.some(({ least }) => least != null)
    ? [
        figure('Must trade', '%', ({ least }) => (least == null ? null : Number(toTyped(least, 100))), shares),
        figure('Urgency', 'bp', ({ urgency }) => (urgency == null ? null : Number(toTyped(urgency, 1e4))), shares),
      ]
    : [];

interface Props {
  label: string;
  reading: Reading;
  /** The rebalance that it is for, if that has opened. */
  rebalanceId?: string;
}

export const ReadingView = (props: Props) => (props.reading.priced ? <Priced {...props} /> : <AsWritten {...props} />);

function AsWritten({ label, reading: { unit, trades, warnings } }: Props) {
  const scale = unit === 'weight' || unit === 'target_weight' ? 100 : 1;
  const columns: Column<Trade>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    ...(unit === 'target_weight' ? [] : [{ header: 'Side', cell: ({ amount }: Trade) => <Side amount={amount} /> }]),
    figure(AMOUNT_HEADERS[unit], undefined, ({ amount }) => amount * scale, shares),
    ...termColumns(trades),
  ];
  return (
    <>
      {warnings.length > 0 && (
        <Stack p={16}>
          <Warnings items={warnings} />
        </Stack>
      )}
      <Table label={label} rows={trades} columns={columns} maxHeight={364} />
    </>
  );
}

function Priced({ label, reading: { unit, trades, priced, warnings }, rebalanceId }: Props) {
  const last = useLive(LAST_LIST).data?.ownLastList.list;
  const { buy, sell } = priced!.dollars;
  const lines = priced!.lines ?? [];
  const { before, changes, dropped } = changesSince(last?.lines ?? [], lines);
  const targets = new Map(trades.map(({ symbol, amount }) => [symbol, amount]));
  const ofNav = (side: number) => percent(lines.reduce((sum, { weight }) => sum + Math.max(0, side * weight), 0));
  const mustTrade = lines.reduce((sum, line) => sum + (line.least ?? 1) * Math.abs(line.dollars), 0);

  const changeCell = ({ symbol }: LineFragment) => {
    const change = changes.get(symbol);
    return <Toned tone={change === 'Reversed' ? 'warn' : change === 'Same' ? 'dim' : undefined}>{change}</Toned>;
  };
  const columns: Column<LineFragment>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    ...(unit === 'target_weight'
      ? [
          figure<LineFragment>(
            'Target',
            '%',
            ({ symbol, weight }) => targets.get(symbol) ?? (weight === 0 ? null : 0),
            finePercent,
          ),
        ]
      : []),
    { header: 'Side', cell: ({ weight }) => <Side amount={weight} /> },
    figure('Shares', undefined, (line) => line.shares, roundShares),
    figure('Value', '$', (line) => line.dollars, whole),
    figure('Of NAV', '%', ({ weight }) => weight, finePercent),
    ...termColumns(lines),
    ...(last
      ? [
          figure<LineFragment>('Last list', 'shares', ({ symbol }) => before.get(symbol)?.shares, roundShares),
          { header: 'Change', value: ({ symbol }: LineFragment) => changes.get(symbol), cell: changeCell },
        ]
      : []),
  ];

  const kinds = [...changes.values()];
  const counts = (['New', 'Changed', 'Reversed', 'Same'] as const).flatMap((kind) => {
    const count = kinds.filter((each) => each === kind).length;
    return count > 0 ? `${whole(count)} ${kind === 'Same' ? 'the same' : kind.toLowerCase()}` : [];
  });
  const gone = dropped.slice(0, MOST_NAMED).join(', ') + (dropped.length > MOST_NAMED ? '…' : '');
  if (dropped.length > 0) counts.push(`${whole(dropped.length)} dropped (${gone})`);
  const isCorrection = last?.rebalanceId === rebalanceId;
  const isRepeat = !isCorrection && kinds.length > 0 && dropped.length === 0 && kinds.every((kind) => kind === 'Same');

  return (
    <>
      <Stack gap={8} p={16}>
        <Text>
          This list buys <strong>{dollars(buy)}</strong> and sells <strong>{dollars(sell)}</strong>, at reference
          prices: {ofNav(1)}% and {ofNav(-1)}% of your NAV. Net, it {buy < sell ? 'sells' : 'buys'}{' '}
          {dollars(Math.abs(buy - sell))}.{' '}
          {lines.some(({ least }) => least != null) && (
            <>
              Of {dollars(buy + sell)} in all, <strong>{dollars(mustTrade)}</strong> must trade today.
            </>
          )}
        </Text>
        {last && counts.length > 0 && (
          <Text c="dimmed">
            Against {isCorrection ? 'the list that it replaces' : `your list of ${longDate(last.tradeDate)}`}:{' '}
            {counts.join(', ')}.
          </Text>
        )}
        {last && isRepeat && (
          <Notice tone="warn" title={`This is the same as your list of ${longDate(last.tradeDate)}.`}>
            It would all be traded again. Is it the right file?
          </Notice>
        )}
        <Warnings items={warnings} />
      </Stack>
      <Table
        label={label}
        rows={lines}
        columns={columns}
        maxHeight={364}
        empty={<Empty title="The list trades nothing" />}
      />
    </>
  );
}
