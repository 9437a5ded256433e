import { useState } from 'react';
import type { CostBreakdown, CostComparison } from '@netround/contract';
import { Chart, Legend, type Series } from '../../ui/chart';
import { Download } from '../../ui/download';
import { bp, cents, longDate, ratio, share, shortDate, whole } from '../../ui/format';
import { Columns, Panel } from '../../ui/layout';
import { useIsPrinting } from '../../ui/printing';
import { type Column, figure, Search, Table } from '../../ui/table';
import { range, type Report } from './verdict';

type Band = Report['bySize'][number];
interface Props {
  report: Report;
}

const PRINTED_ASSETS = 40;

const percent = (size: number): number => Number((size * 100).toFixed(2));

const bandName = ({ sizeFrom, sizeBelow }: Band): string =>
  sizeBelow == null
    ? `≥ ${percent(sizeFrom)}%`
    : sizeFrom === 0
      ? `< ${percent(sizeBelow)}%`
      : `${percent(sizeFrom)}–${percent(sizeBelow)}%`;

const sums = <Row extends CostComparison>(): Column<Row>[] => [
  figure('Orders', undefined, ({ orders }) => orders, whole),
  figure('Traded', '$', ({ traded }) => traded, whole),
  figure('Filled', undefined, ({ traded, ordered }) => ratio(traded, ordered), share),
  figure('Model', '$', ({ model }) => model, whole),
  figure('Realised', '$', ({ realised }) => realised, whole),
  figure('Model', 'bp', ({ model, traded }) => ratio(model, traded), bp),
  figure('Realised', 'bp', ({ realised, traded }) => ratio(realised, traded), bp),
];

const sizeColumns: Column<Band>[] = [
  { header: 'Of daily volume', value: ({ sizeFrom }) => sizeFrom, cell: bandName },
  ...sums<Band>(),
  figure('Coefficient', undefined, ({ interval }) => interval?.estimate, cents),
  { header: '95% interval', numeric: true, cell: ({ interval }) => (interval ? range(interval) : '–') },
];
const dayColumns: Column<Report['byDay'][number]>[] = [
  {
    header: 'Trade date',
    value: ({ tradeDate }) => tradeDate,
    cell: ({ tradeDate }) => longDate(tradeDate),
    width: 150,
  },
  ...sums(),
];
const assetColumns: Column<Report['byAsset'][number]>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  ...sums(),
];

function Compared({ by, categories, rows }: { by: string; categories: string[]; rows: CostComparison[] }) {
  const series: Series[] = [
    { name: 'Model', colour: 'muted', values: rows.map(({ model, traded }) => ratio(model, traded)) },
    { name: 'Realised', colour: 'accent', values: rows.map(({ realised, traded }) => ratio(realised, traded)) },
  ];
  return (
    <Panel title={`Cost by ${by}`} note="Basis points of what traded" actions={<Legend series={series} />}>
      <Chart
        label={`The model's cost and the realised cost, by ${by}`}
        categories={categories}
        series={series}
        format={(cost) => bp(cost).replace(/\.?0+$/, '')}
        height={200}
      />
    </Panel>
  );
}

export const Charts = ({ report: { byDay, bySize } }: Props) => (
  <Columns>
    <Compared by="day" categories={byDay.map(({ tradeDate }) => shortDate(tradeDate))} rows={byDay} />
    <Compared by="share of daily volume" categories={bySize.map(bandName)} rows={bySize} />
  </Columns>
);

const Csv = ({ report: { from, to }, by }: Props & { by: CostBreakdown }) => (
  <Download href={`/v1/cost-model?${new URLSearchParams({ from, to, by, format: 'csv' })}`}>{`CSV by ${by}`}</Download>
);

export const BySize = ({ report }: Props) => (
  <Panel
    title="By size"
    note="If the model has the right shape, each size gives the same coefficient"
    actions={<Csv report={report} by="size" />}
  >
    <Table label="Cost by size" rows={report.bySize} columns={sizeColumns} />
  </Panel>
);

export const ByDay = ({ report }: Props) => (
  <Panel
    title="By day"
    note="One day’s cost is often more the market’s move than impact"
    actions={<Csv report={report} by="day" />}
  >
    <Table label="Cost by trade date" rows={report.byDay.toReversed()} columns={dayColumns} maxHeight={370} />
  </Panel>
);

export function ByAsset({ report }: Props) {
  const [search, setSearch] = useState('');
  const { byAsset } = report;
  const isCut = useIsPrinting() && search.trim() === '' && byAsset.length > PRINTED_ASSETS;
  return (
    <Panel
      title="By asset"
      note={isCut ? `The ${PRINTED_ASSETS} most traded of ${whole(byAsset.length)}` : 'The most traded first'}
      actions={
        <>
          <Search label="Symbol" onChange={setSearch} />
          <Csv report={report} by="asset" />
        </>
      }
    >
      <Table
        label="Cost by asset"
        rows={isCut ? byAsset.slice(0, PRINTED_ASSETS) : byAsset}
        columns={assetColumns}
        search={search}
        maxHeight={370}
      />
    </Panel>
  );
}
