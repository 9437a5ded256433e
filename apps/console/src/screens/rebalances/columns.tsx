import { Link } from 'wouter';
import { graphql } from '../../generated';
import type { ListedFragment } from '../../generated/graphql';
import { dateTime, longDate, ratio, share, whole } from '../../ui/format';
import { savingTone, StageBadge, Toned } from '../../ui/marks';
import { type Column, figure } from '../../ui/table';
import { isReleased } from '../rebalance/stages';

graphql(`
  fragment Listed on RebalanceSummary {
    id
    tradeDate
    stage
    sealed
    round
    createdAt
    estimate @include(if: $withCosts) {
      unnetted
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
  value: ({ stage }) => stage,
  cell: (row) => <StageBadge {...row} />,
};
const final = figure<Row>('Final cost', '$', ({ estimate }) => estimate?.final, whole);
/** What was not released saved nothing. */
const savedBy = ({ stage, estimate }: Row): number | null =>
  isReleased({ stage }) && estimate ? estimate.unnetted - estimate.final : null;
const saved = savedColumn('Saved', '$', savedBy);

export const briefColumns = [date, status, final, saved];

export const publicColumns: Column<Row>[] = [
  date,
  status,
  { header: 'Opened', value: ({ createdAt }) => dateTime(createdAt) },
  figure('Rounds', undefined, ({ round }) => round, whole),
];

export const allColumns: Column<Row>[] = [
  ...publicColumns,
  figure('Not netted', '$', ({ estimate }) => estimate?.unnetted, whole),
  figure('Netted', '$', ({ estimate }) => estimate?.opening, whole),
  final,
  saved,
  figure(
    'Of the cost',
    undefined,
    (row) => (savedBy(row) === null ? null : ratio(savedBy(row)!, row.estimate!.unnetted)),
    share,
  ),
];
