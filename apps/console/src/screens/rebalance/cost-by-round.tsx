import { Chart, Legend, type Series } from '../../ui/chart';
import { bp, roundName } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Empty } from '../../ui/states';
import type { RebalanceStanding } from './standing';

const KEY: Pick<Series, 'name' | 'colour'>[] = [
  { name: 'Netted', colour: 'accent' },
  { name: 'Adjusted', colour: 'rounds' },
];

export function CostByRound({ status, round, rounds, history, result }: RebalanceStanding) {
  const length = 1 + (status === 'open' ? Math.max(round, rounds) : round);
  const bars = Array.from({ length }, (_, k) => ({
    name: roundName(k) + (result?.settlement?.round === k ? '\n(final)' : ''),
    cost: history?.[k]?.summary?.cost ?? null,
    colour: KEY[Math.min(k, 1)].colour,
  }));
  if (result?.cost) bars.unshift({ name: 'Not netted', cost: result.cost.unnetted, colour: 'muted' });

  return (
    <Panel title="Cost, round by round" note="Model estimate, in bp of NAV" actions={<Legend series={KEY} />}>
      {bars.some(({ cost }) => cost !== null) ? (
        <Chart
          label={bars.map(({ name, cost }) => `${name}: ${bp(cost)} bp`).join(', ')}
          categories={bars.map(({ name }) => name)}
          series={[
            {
              name: 'Cost (bp)',
              colour: 'accent',
              colours: bars.map(({ colour }) => colour),
              values: bars.map(({ cost }) => cost),
            },
          ]}
          format={bp}
          height={250}
          labelled
        />
      ) : (
        <Empty title="No net yet">The first cost is known when the opening closes.</Empty>
      )}
    </Panel>
  );
}
