import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { DayFragment } from '../../generated/graphql';
import { bp, dollars, longDate, plural, ratio, share, whole } from '../../ui/format';
import { Columns, Page, Panel, Stat, Stats } from '../../ui/layout';
import { savingTone } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { savedColumn } from '../rebalances/columns';
import { AlphaGivenUp } from './alpha-given-up';
import { EstimatedAndRealised, SavedSoFar } from './charts';
import { CutBacks } from './cut-backs';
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
  figure('Not netted', '$', ({ estimate }) => estimate.unnetted, whole),
  savedColumn('Netting saved', '$', netting),
  savedColumn('Rounds saved', '$', rounds),
  figure('Alpha given up, at most', '$', ({ alphaGivenUp }) => alphaGivenUp, whole),
  savedColumn('Saved', 'bp of NAV', (day) => (netting(day) + rounds(day)) / day.nav, bp),
  figure('Estimated cost', '$', ({ estimate }) => estimate.final, whole),
  figure('Realised cost', '$', ({ realised }) => realised, whole),
];

export function Savings() {
  const [days, setDays] = useState(DEFAULT_DAYS);
  const isAdmin = useIs('admin');
  return (
    <Page
      title="Savings"
      note="Against sending the opening lists to market with nothing crossed. That never happened, so a saving is the model’s estimate."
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
            {isAdmin && <CutBacks days={days} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Report({ days }: { days: DayFragment[] }) {
  const total = totalsOf(days);
  const ofCost = (saved: number) => `${share(ratio(saved, total.unnetted))} of that cost`;
  return (
    <>
      <Stats>
        <Stat
          label="Cost if not netted"
          value={dollars(total.unnetted)}
          note={`Over ${plural(days.length, 'trade date')}`}
        />
        <Stat label="Saved by netting" value={dollars(total.netting)} note={ofCost(total.netting)} />
        <Stat label="Saved by the rounds" value={dollars(total.rounds)} note={ofCost(total.rounds)} />
        <AlphaGivenUp
          dollars={total.alphaGivenUp}
          note={
            total.daysWithoutAlpha > 0
              ? `Unknown for ${plural(total.daysWithoutAlpha, 'date')}`
              : 'In the rounds, and not taken off'
          }
        />
        <Stat
          label="Saved in all"
          value={dollars(total.saved)}
          tone={savingTone(total.saved)}
          note={ofCost(total.saved)}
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
