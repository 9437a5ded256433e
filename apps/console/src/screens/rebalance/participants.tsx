import { Group } from '@mantine/core';
import { roundName, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge, Toned } from '../../ui/marks';
import { type Column, figure, Table } from '../../ui/table';
import { answeredNow, type RebalanceStanding } from './standing';

type Participant = RebalanceStanding['managers'][number];

const ROUNDS_SHOWN = 8;

export function Participants({ status, round, managers, history }: RebalanceStanding) {
  const isOpen = status === 'open';
  const answered = answeredNow({ round, history });
  const stateOf = ({ id, lastRound, final }: Participant) => {
    if (lastRound == null && !(isOpen && round === 0)) return <Badge tone="dim">Sat out</Badge>;
    if (final) return <Badge tone="good">Final list</Badge>;
    if (answered.has(id)) return <Badge tone="good">Answered</Badge>;
    return isOpen ? <Badge tone="warn">Awaited</Badge> : <Badge tone="dim">Kept its list</Badge>;
  };
  const marksOf = ({ id }: Participant) => (
    <Group gap={4} wrap="nowrap">
      {history?.slice(-ROUNDS_SHOWN).map(({ round, answered }) => {
        const label = `${roundName(round)}: ${answered.includes(id) ? 'answered' : 'no list'}`;
        return (
          <span key={round} role="img" title={label} aria-label={label}>
            {answered.includes(id) ? <Toned tone="good">●</Toned> : <Toned tone="dim">○</Toned>}
          </span>
        );
      })}
    </Group>
  );
  const columns: Column<Participant>[] = [
    { header: 'Manager', value: ({ name }) => name },
    figure('NAV', '$', ({ nav }) => nav, whole),
    { header: 'Rounds', cell: marksOf },
    { header: roundName(round), value: ({ id }) => Number(answered.has(id)), cell: stateOf },
  ];
  return (
    <Panel title="Who has answered" note="Each list is seen by its manager alone">
      <Table label="Managers" rows={managers} columns={columns} maxHeight={250} />
    </Panel>
  );
}
