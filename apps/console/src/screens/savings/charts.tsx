import type { ReactNode } from 'react';
import type { DayFragment } from '../../generated/graphql';
import { Chart, Legend, type Series } from '../../ui/chart';
import { roundDollars, shortDate } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Empty } from '../../ui/states';
import { netting, rounds, runningSum } from './totals';

const datesOf = (days: DayFragment[]): string[] => days.map(({ tradeDate }) => shortDate(tradeDate));

export function SavedSoFar({ days, note, height }: { days: DayFragment[]; note?: ReactNode; height?: number }) {
  const series: Series[] = [
    { name: 'Netting', colour: 'accent', kind: 'line', values: runningSum(days.map(netting)) },
    { name: 'Rounds', colour: 'rounds', kind: 'line', values: runningSum(days.map(rounds)) },
    { name: 'In all', colour: 'text', kind: 'area', values: runningSum(days.map((day) => netting(day) + rounds(day))) },
  ];
  return (
    <Panel title="Saved" note={note} actions={<Legend series={series} />}>
      {days.length > 0 ? (
        <Chart
          label="The running total of savings, from netting and from the rounds"
          categories={datesOf(days)}
          series={series}
          format={roundDollars}
          height={height}
        />
      ) : (
        <Empty title="Nothing saved yet">Savings count from the first release.</Empty>
      )}
    </Panel>
  );
}

export function EstimatedAndRealised({ days }: { days: DayFragment[] }) {
  const series: Series[] = [
    { name: 'Not netted', colour: 'muted', values: days.map(({ estimate }) => estimate.unnetted) },
    { name: 'Estimated', colour: 'accent', values: days.map(({ estimate }) => estimate.final) },
    { name: 'Realised', colour: 'sell', values: days.map(({ realised }) => realised ?? null) },
  ];
  return (
    <Panel title="Cost by day" actions={<Legend series={series} />}>
      <Chart
        label="Each day's cost if not netted, as estimated together, and as realised"
        categories={datesOf(days)}
        series={series}
        format={roundDollars}
      />
    </Panel>
  );
}
