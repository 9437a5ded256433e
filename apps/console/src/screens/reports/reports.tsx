import { Button, Group, NativeSelect } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../../api/identity';
import { DateField } from '../../ui/date-field';
import { longDate, today } from '../../ui/format';
import { Page } from '../../ui/layout';
import { PrintButton } from '../../ui/print-button';
import { Empty } from '../../ui/states';
import { ManagerChoice, type Named } from '../managers/choice';
import { Blotter } from './blotter';
import { Crosses } from './crosses';
import type { Period } from './lines';
import { Statement } from './statement';

const REPORTS = { blotter: 'Blotter', crosses: 'Crosses', statement: 'Manager’s statement' };
type Kind = keyof typeof REPORTS;

function usualPeriods(): Record<string, Period> {
  const to = today();
  const monthStart = `${to.slice(0, 7)}-01`;
  const monthBefore = new Date(Date.parse(monthStart) - 1).toISOString().slice(0, 10);
  return {
    Today: { from: to, to },
    'This month': { from: monthStart, to },
    'Last month': { from: `${monthBefore.slice(0, 7)}-01`, to: monthBefore },
    'This year': { from: `${to.slice(0, 4)}-01-01`, to },
  };
}

/** Every report for the staff, and its own statement for a manager. */
export function Reports() {
  const { manager: me, firm } = useIdentity();
  const usual = usualPeriods();
  const [kind, setKind] = useState<Kind>(me ? 'statement' : 'blotter');
  const [period, setPeriod] = useState(usual['This month']);
  const [chosen, choose] = useState<Named>();
  const manager = me ?? chosen;
  const { from, to } = period;

  const report = () => {
    if (from > to) return <Empty title="The period ends before it begins" />;
    if (kind === 'blotter') return <Blotter {...period} />;
    if (kind === 'crosses') return <Crosses {...period} />;
    return manager ? <Statement {...period} managerId={manager.id} /> : <Empty title="Choose a manager" />;
  };
  return (
    <Page
      title={kind === 'statement' && manager ? `Statement of ${manager.name}` : REPORTS[kind]}
      note={`${firm?.name} · trade dates from ${longDate(from)} to ${longDate(to)} · each booking in its latest version`}
      actions={<PrintButton />}
    >
      <Group gap={12} align="flex-end" className="screen-only">
        {!me && (
          <NativeSelect
            label="Report"
            value={kind}
            data={Object.entries(REPORTS).map(([value, label]) => ({ value, label }))}
            onChange={({ target }) => setKind(target.value as Kind)}
          />
        )}
        {!me && kind === 'statement' && (
          <ManagerChoice label="Manager" nobody="Choose…" value={chosen} onChange={choose} />
        )}
        <DateField label="From" value={from} onChange={(from) => setPeriod({ from, to })} />
        <DateField label="To" value={to} onChange={(to) => setPeriod({ from, to })} />
        <Group gap={0}>
          {Object.entries(usual).map(([name, dates]) => (
            <Button key={name} variant="subtle" px={8} onClick={() => setPeriod(dates)}>
              {name}
            </Button>
          ))}
        </Group>
      </Group>
      {report()}
    </Page>
  );
}
