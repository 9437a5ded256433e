import { useState } from 'react';
import { Link } from 'wouter';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { OwnSavingsQuery } from '../../generated/graphql';
import { Chart, Legend, type Series } from '../../ui/chart';
import { bp, longDate, plural, ratio, share, shortDate } from '../../ui/format';
import { Page, Panel, Stat, Stats } from '../../ui/layout';
import { savingTone } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { savedColumn } from '../rebalances/columns';
import { DEFAULT_DAYS, Period } from '../savings/period';
import { sum } from '../savings/totals';

const OWN_SAVINGS = graphql(`
  query OwnSavings($days: Int!) {
    ownSavings(days: $days) {
      rebalanceId
      tradeDate
      alone
      together
    }
  }
`);

type Saving = OwnSavingsQuery['ownSavings'][number];

const columns: Column<Saving>[] = [
  {
    header: 'Trade date',
    value: ({ tradeDate }) => tradeDate,
    cell: ({ rebalanceId, tradeDate }) => <Link href={`/rebalances/${rebalanceId}`}>{longDate(tradeDate)}</Link>,
  },
  figure('Alone', 'bp', ({ alone }) => alone, bp),
  figure('Together', 'bp', ({ together }) => together, bp),
  savedColumn('Saved', 'bp', ({ alone, together }) => alone - together, bp),
];

export function OwnSavings() {
  const [days, setDays] = useState(DEFAULT_DAYS);
  return (
    <Page
      title="Your savings"
      note="The model’s estimates for the shares released, in basis points of your NAV. “Alone” pretends that nobody else is in the market. What a flexible list held back has its cost on a later day."
      actions={<Period noun="rebalances" onChange={setDays} />}
    >
      <Loaded from={useLive(OWN_SAVINGS, { days }, /^orders\./)}>
        {({ ownSavings }) =>
          ownSavings.length > 0 ? (
            <Report savings={ownSavings} />
          ) : (
            <Empty title="Nothing yet">Savings count from the first release that you take part in.</Empty>
          )
        }
      </Loaded>
    </Page>
  );
}

function Report({ savings }: { savings: Saving[] }) {
  const [alone, together] = [sum(savings, (day) => day.alone), sum(savings, (day) => day.together)];
  const helped = savings.filter((day) => day.together < day.alone).length;
  const series: Series[] = [
    { name: 'Alone', colour: 'muted', values: savings.map((day) => day.alone) },
    { name: 'Together', colour: 'accent', values: savings.map((day) => day.together) },
  ];
  return (
    <>
      <Stats>
        <Stat
          label="If nobody else traded"
          value={bp(alone)}
          unit="bp"
          note={`Over ${plural(savings.length, 'rebalance')}`}
        />
        <Stat label="Together" value={bp(together)} unit="bp" note="Your part of the net’s cost" />
        <Stat
          label="Saved"
          value={bp(alone - together)}
          unit="bp"
          tone={savingTone(alone - together)}
          note={`${share(ratio(alone - together, alone))} of the cost alone`}
        />
        <Stat
          label="Times it helped"
          value={String(helped)}
          unit={`of ${savings.length}`}
          note="It does not help every manager every day"
        />
      </Stats>
      <Panel title="Your cost by rebalance" note="In bp of your NAV" actions={<Legend series={series} />}>
        <Chart
          label="Your cost alone and together, as in the table below"
          categories={savings.map(({ tradeDate }) => shortDate(tradeDate))}
          series={series}
          format={bp}
        />
      </Panel>
      <Panel title="By rebalance">
        <Table label="Your savings" rows={savings.toReversed()} columns={columns} maxHeight={364} />
      </Panel>
    </>
  );
}
