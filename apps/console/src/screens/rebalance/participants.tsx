import { Group } from '@mantine/core';
import { useIs } from '../../api/identity';
import { DialogButton } from '../../ui/dialog';
import { roundName, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge, Toned } from '../../ui/marks';
import { buttons, type Column, figure, Table } from '../../ui/table';
import { Admit, InOrOut } from './participation';
import { isOpening, mayTakeBack } from './stages';
import { answeredNow, type RebalanceStanding } from './standing';
import { TradedList } from './traded-list';

type Participant = RebalanceStanding['managers'][number];

const ROUNDS_SHOWN = 8;

export function Participants(rebalance: RebalanceStanding) {
  const { status, round, sealed, managers, history } = rebalance;
  const mayChange = useIs('admin', 'desk') && mayTakeBack(rebalance) && !sealed;
  const isOpen = status === 'open';
  const answered = answeredNow({ round, history });
  const stateOf = (manager: Participant) => {
    const { id, lastRound, final, out, undecided } = manager;
    if (!isOpen || out || undecided || (lastRound == null && round > 0)) return <TradedList {...manager} />;
    if (final) return <Badge tone="good">Final list</Badge>;
    if (answered.has(id)) return <Badge tone="good">Answered</Badge>;
    return <Badge tone="warn">Awaited</Badge>;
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
    isOpen
      ? { header: roundName(round), value: ({ id }) => Number(answered.has(id)), cell: stateOf }
      : { header: 'List that trades', value: ({ tradedRound }) => tradedRound, cell: stateOf },
    ...(mayChange ? [buttons<Participant>((manager) => <InOrOut rebalance={rebalance} manager={manager} />)] : []),
  ];
  const admit = mayChange && isOpening(rebalance) && (
    <DialogButton label="Admit a manager" variant="default">
      <Admit {...rebalance} />
    </DialogButton>
  );
  return (
    <Panel title="Who has answered" note="Each list is seen by its manager alone" actions={admit}>
      <Table label="Managers" rows={managers} columns={columns} maxHeight={250} />
    </Panel>
  );
}
