import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { DayFragment } from '../../generated/graphql';
import { bp, dollars, longDate, plural, ratio, share, whole } from '../../ui/format';
import { Columns, Page, Panel, Stat, Stats } from '../../ui/layout';
import { Notice, savingTone } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { savedColumn } from '../rebalances/columns';
import { EstimatedAndRealised, SavedSoFar } from './charts';
import { DEFAULT_DAYS, Period } from './period';
import { Shadow } from './shadow';
import { netting, released, rounds, totalsOf } from './totals';

const SAVINGS = graphql(`
  query Savings($days: Int!) {
    savings(days: $days) {
      ...Day
    }
  }
`);

const columns: Column<DayFragment>[] = [
  { header: 'Trade date', value: ({ tradeDate }) => tradeDate, cell: ({ tradeDate }) => longDate(tradeDate) },
  figure('Each alone', '$', ({ estimate }) => estimate.alone, whole),
  savedColumn('Netting saved', '$', netting),
  savedColumn('Rounds saved', '$', rounds),
  savedColumn('Saved', 'bp of NAV', (day) => (netting(day) + rounds(day)) / day.nav, bp),
  figure('Estimated cost', '$', ({ estimate }) => estimate.final, whole),
  figure('Realised cost', '$', ({ realised }) => realised, whole),
];

export function Savings() {
  const [days, setDays] = useState(DEFAULT_DAYS);
  return (
    <Page
      title="Savings"
      note="Against each manager trading its opening list alone. That never happened, so a saving is the model’s estimate."
      actions={<Period noun="trade dates" onChange={setDays} />}
    >
      <Loaded from={useLive(SAVINGS, { days }, /^(rebalance|participant|orders|fills)\./)}>
        {({ savings }) => (
          <>
            {released(savings).length > 0 ? (
              <Report days={released(savings)} />
            ) : (
              <Empty title="Nothing saved yet">Savings count from the first release.</Empty>
            )}
            <Shadow days={savings} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Report({ days }: { days: DayFragment[] }) {
  const total = totalsOf(days);
  const ofAlone = (saved: number) => `${share(ratio(saved, total.alone))} of the cost alone`;
  return (
    <>
      <Stats>
        <Stat
          label="Cost, each alone"
          value={dollars(total.alone)}
          note={`Over ${plural(days.length, 'trade date')}`}
        />
        <Stat label="Saved by netting" value={dollars(total.netting)} note={ofAlone(total.netting)} />
        <Stat label="Saved by the rounds" value={dollars(total.rounds)} note={ofAlone(total.rounds)} />
        <Stat
          label="Saved in all"
          value={dollars(total.saved)}
          tone={savingTone(total.saved)}
          note={ofAlone(total.saved)}
        />
        <Stat
          label="Realised cost"
          value={dollars(total.filledDays > 0 ? total.realised : null)}
          note={
            total.filledDays > 0
              ? `${dollars(total.estimated)} estimated, ${plural(total.filledDays, 'filled day')}`
              : 'No day is wholly filled'
          }
        />
      </Stats>
      {total.netting < 0 && (
        <Notice tone="dim">
          Netting shows a loss because “alone” leaves out how managers on the same side move each other’s price.
        </Notice>
      )}
      <Columns>
        <SavedSoFar days={days} />
        <EstimatedAndRealised days={days} />
      </Columns>
      <Panel
        title="By trade date"
        note="Released rebalances only. The realised cost appears once every order is filled."
      >
        <Table label="Savings by trade date" rows={days.toReversed()} columns={columns} maxHeight={400} />
      </Panel>
    </>
  );
}
