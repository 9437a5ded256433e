import { Link } from 'wouter';
import { graphql } from '../../generated';
import type { ListedFragment } from '../../generated/graphql';
import { dateTime, longDate, ratio, share, whole } from '../../ui/format';
import { savingTone, StatusBadge, Toned } from '../../ui/marks';
import { type Column, figure } from '../../ui/table';

graphql(`
  fragment Listed on RebalanceSummary {
    id
    tradeDate
    status
    sealed
    round
    createdAt
    releasedAt
    estimate @include(if: $withCosts) {
      alone
      opening
      final
    }
  }
`);

type Row = ListedFragment;

export const savedColumn = <Item,>(
  header: string,
  unit: string,
  value: (row: Item) => number | null | undefined,
  format = whole,
): Column<Item> =>
  figure(header, unit, value, (saved) => (
    <Toned tone={saved == null ? undefined : savingTone(saved)}>{format(saved)}</Toned>
  ));

const date: Column<Row> = {
  header: 'Trade date',
  value: ({ tradeDate }) => tradeDate,
  cell: ({ id, tradeDate }) => <Link href={`/rebalances/${id}`}>{longDate(tradeDate)}</Link>,
};
const status: Column<Row> = {
  header: 'Status',
  value: ({ status }) => status,
  cell: (row) => <StatusBadge {...row} />,
};
const final = figure<Row>('Final cost', '$', ({ estimate }) => estimate?.final, whole);
const saved = savedColumn<Row>('Saved', '$', ({ estimate }) => estimate && estimate.alone - estimate.final);

export const briefColumns = [date, status, final, saved];

export const publicColumns: Column<Row>[] = [
  date,
  status,
  { header: 'Opened', value: ({ createdAt }) => dateTime(createdAt) },
  figure('Rounds', undefined, ({ round }) => round, whole),
];

export const allColumns: Column<Row>[] = [
  ...publicColumns,
  figure('Each alone', '$', ({ estimate }) => estimate?.alone, whole),
  figure('Netted', '$', ({ estimate }) => estimate?.opening, whole),
  final,
  saved,
  figure(
    'Of the cost',
    undefined,
    ({ estimate }) => estimate && ratio(estimate.alone - estimate.final, estimate.alone),
    share,
  ),
];
