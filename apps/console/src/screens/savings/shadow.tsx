import type { DayFragment } from '../../generated/graphql';
import { dollars, longDate, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { type Column, figure, Table } from '../../ui/table';
import { sum } from './totals';

type Row = NonNullable<DayFragment['shadow']> & { tradeDate: string };

const columns: Column<Row>[] = [
  { header: 'Trade date', value: ({ tradeDate }) => tradeDate, cell: ({ tradeDate }) => longDate(tradeDate) },
  figure('Rebalances', undefined, ({ rebalances }) => rebalances, whole),
  figure('Netting would have saved', '$', ({ crossing }) => crossing, whole),
  figure('Rounds would have saved', '$', ({ rounds }) => rounds, whole),
  figure('For alpha of at most', '$', ({ alphaGivenUp }) => alphaGivenUp, whole),
];

export function Shadow({ days }: { days: DayFragment[] }) {
  const rows = days.flatMap(({ tradeDate, shadow }) => (shadow ? [{ tradeDate, ...shadow }] : [])).toReversed();
  if (rows.length === 0) return null;
  const [netting, rounds] = [sum(rows, (row) => row.crossing), sum(rows, (row) => row.rounds)];
  return (
    <Panel
      title="Shadow mode: not saved"
      note={`Netting would have saved ${dollars(netting)} where nothing was released, and the rounds ${dollars(rounds)}. Neither counts above.`}
    >
      <Table label="Shadow mode by trade date" rows={rows} columns={columns} maxHeight={300} />
    </Panel>
  );
}
