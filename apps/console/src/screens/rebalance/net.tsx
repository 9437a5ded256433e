import { useMemo, useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { AnalysisQuery } from '../../generated/graphql';
import { Chart, Legend, type Series } from '../../ui/chart';
import { bp, cents, finePercent, plural, roundDollars, whole } from '../../ui/format';
import { Columns, Panel } from '../../ui/layout';
import { Side } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { Limits } from './limits';

const ANALYSIS = graphql(`
  query Analysis($id: ID!) {
    rebalance(id: $id) {
      analysis {
        assets {
          symbol
          sector
          price
          opening
          weight
          participation
          premium
          cost
        }
        limits {
          ...Use
        }
      }
    }
  }
`);

type Line = NonNullable<AnalysisQuery['rebalance']['analysis']>['assets'][number];

const useAnalysis = (id: string) => useLive(ANALYSIS, { id }, /^(rebalance|participant|orders)\./);
const largestFirst = (lines: Line[], size: (line: Line) => number) =>
  lines.toSorted((a, b) => Math.abs(size(b)) - Math.abs(size(a)));

const symbol: Column<Line> = { header: 'Symbol', value: ({ symbol }) => symbol };
const sector: Column<Line> = { header: 'Sector', value: ({ sector }) => sector, width: 190 };
const side: Column<Line> = { header: 'Net', cell: ({ weight }) => <Side amount={weight} />, width: 60 };
const premium = figure<Line>('Premium', 'bp', ({ premium }) => premium, bp);

export function LimitsAndPremiums({ id }: { id: string }) {
  return (
    <Loaded from={useAnalysis(id)}>
      {({ rebalance: { analysis } }) =>
        analysis && (
          <Columns>
            <Limits uses={analysis.limits} />
            <Panel title="Largest premiums" note="Paid by a buyer and earned by a seller, in the last round">
              <Table
                label="Largest premiums"
                rows={largestFirst(
                  analysis.assets.filter(({ premium }) => premium),
                  ({ premium }) => premium!,
                ).slice(0, 10)}
                columns={[symbol, sector, side, premium]}
                empty={<Empty title="No premiums">Plain netting sends none.</Empty>}
              />
            </Panel>
          </Columns>
        )
      }
    </Loaded>
  );
}

export function Net({ id, nav }: { id: string; nav: number }) {
  return (
    <Loaded from={useAnalysis(id)}>
      {({ rebalance: { analysis } }) =>
        analysis && (
          <>
            <ByAsset lines={analysis.assets} nav={nav} />
            {analysis.assets.some(({ sector }) => sector) && <BySector lines={analysis.assets} nav={nav} />}
          </>
        )
      }
    </Loaded>
  );
}

function ByAsset({ lines, nav }: { lines: Line[]; nav: number }) {
  const [search, setSearch] = useState('');
  const rows = useMemo(() => largestFirst(lines, ({ weight }) => weight), [lines]);
  const columns: Column<Line>[] = [
    symbol,
    sector,
    side,
    figure('Price', '$', ({ price }) => price, cents),
    figure('Opening', '$', ({ opening }) => opening * nav, whole),
    figure('Final', '$', ({ weight }) => weight * nav, whole),
    figure('Of NAV', '%', ({ weight }) => weight, finePercent),
    figure('Of volume', '%', ({ participation }) => participation, finePercent),
    premium,
    figure('Cost', '$', ({ cost }) => cost, whole),
  ];
  return (
    <Panel
      title="Net by asset"
      note={plural(rows.length, 'asset')}
      actions={<Search label="Symbol or sector" onChange={setSearch} />}
    >
      <Table
        label="Net by asset"
        rows={rows}
        columns={columns}
        search={search}
        maxHeight={430}
        empty={<Empty title="The lists cancel out" />}
      />
    </Panel>
  );
}

interface Sector {
  name: string;
  bought: number;
  sold: number;
  cost: number;
}

const sectorColumns: Column<Sector>[] = [
  { header: 'Sector', value: ({ name }) => name },
  figure('Bought', '$', ({ bought }) => bought, whole),
  figure('Sold', '$', ({ sold }) => sold, whole),
  figure('Net', '$', ({ bought, sold }) => bought - sold, whole),
  figure('Cost', '$', ({ cost }) => cost, whole),
];

const DIRECTIONS: Pick<Series, 'name' | 'colour'>[] = [
  { name: 'Net sale', colour: 'sell' },
  { name: 'Net purchase', colour: 'accent' },
];

function BySector({ lines, nav }: { lines: Line[]; nav: number }) {
  const sectors = new Map<string, Sector>();
  for (const { sector, weight, cost } of lines) {
    const name = sector ?? 'No sector';
    const sum = sectors.get(name) ?? { name, bought: 0, sold: 0, cost: 0 };
    sum[weight > 0 ? 'bought' : 'sold'] += Math.abs(weight) * nav;
    sum.cost += cost;
    sectors.set(name, sum);
  }
  const rows = [...sectors.values()].sort((a, b) => b.bought - b.sold - (a.bought - a.sold));
  const values = rows.map(({ bought, sold }) => bought - sold);
  return (
    <Columns>
      <Panel title="Net by sector" actions={<Legend series={DIRECTIONS} />}>
        <Chart
          label="The net by sector, as in the table of sectors"
          categories={rows.map(({ name }) => name)}
          series={[
            { name: 'Net', colour: 'accent', colours: values.map((net) => DIRECTIONS[Number(net > 0)].colour), values },
          ]}
          format={roundDollars}
          height={Math.min(560, 33 * (rows.length + 1))}
          horizontal
        />
      </Panel>
      <Panel title="Sectors">
        <Table label="Sectors" rows={rows} columns={sectorColumns} />
      </Panel>
    </Columns>
  );
}
