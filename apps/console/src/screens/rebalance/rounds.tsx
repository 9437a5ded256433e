import { bp, clockTime, roundName, scientific, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { type Column, figure, Table } from '../../ui/table';
import type { RebalanceStanding } from './standing';

type Round = NonNullable<RebalanceStanding['history']>[number];

/** The opening has no round before it to differ from. */
const residual = (which: 'primal' | 'dual') => (round: Round) =>
  round.round === 0 ? null : round.summary?.residuals[which];

const columns: Column<Round>[] = [
  { header: 'Round', value: ({ round }) => round, cell: ({ round }) => roundName(round) },
  { header: 'Opened', cell: ({ openedAt }) => clockTime(openedAt) },
  { header: 'Closed', cell: ({ closedAt }) => clockTime(closedAt) },
  figure('Lists', undefined, ({ answered }) => answered.length, whole),
  figure('Cost', 'bp', ({ summary }) => summary?.cost, bp),
  figure('Primal residual', undefined, residual('primal'), scientific),
  figure('Dual residual', undefined, residual('dual'), scientific),
  figure('Breaches', undefined, ({ summary }) => summary?.breaches.length, whole),
];

export const Rounds = ({ history, result }: RebalanceStanding) => (
  <Panel title="Rounds" note={result?.settlement?.explanation}>
    <Table label="Rounds" rows={history ?? []} columns={columns} />
  </Panel>
);
