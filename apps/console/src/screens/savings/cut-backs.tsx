import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { CutBacksQuery } from '../../generated/graphql';
import { ratio, share, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { type Column, figure, Table } from '../../ui/table';

const CUT_BACKS = graphql(`
  query CutBacks($days: Int!) {
    cutBacks(days: $days) {
      name
      compared
      cutBack
      persistent
    }
  }
`);

const columns: Column<CutBacksQuery['cutBacks'][number]>[] = [
  { header: 'Manager', value: ({ name }) => name },
  {
    header: 'Pattern',
    value: ({ persistent }) => Number(persistent),
    cell: ({ persistent }) => (persistent ? <Badge tone="warn">Persistent</Badge> : <Badge tone="dim">None</Badge>),
  },
  figure('Rebalances compared', undefined, ({ compared }) => compared, whole),
  figure('Cut back in', undefined, ({ cutBack }) => cutBack, whole),
  figure('Share', undefined, ({ cutBack, compared }) => ratio(cutBack, compared), share),
];

export function CutBacks({ days }: { days: number }) {
  const rows = useLive(CUT_BACKS, { days }, /^rebalance\./).data?.cutBacks.filter(({ compared }) => compared > 0) ?? [];
  if (rows.length === 0) return null;
  return (
    <Panel
      title="Cut back by the rounds"
      note="Its list shrank far more than the others’. If that persists, it may be opening with more than it means to trade, which inflates the saving above."
    >
      <Table label="Cut back, by manager" rows={rows} columns={columns} maxHeight={300} />
    </Panel>
  );
}
