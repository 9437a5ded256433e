import { useState } from 'react';
import { Link } from 'wouter';
import { Download } from '../../ui/download';
import { plural } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Empty } from '../../ui/states';
import { type Column, Search, Table } from '../../ui/table';

export interface Period {
  from: string;
  to: string;
}

export const BOOKED_BY = /^(orders\.|rebalance\.(re)?booked)/;

export const csvOf = (report: string, query: Period & Record<string, string>): string =>
  `/v1/reports/${report}?${new URLSearchParams({ ...query, format: 'csv' })}`;

interface Booked {
  tradeDate: string;
  rebalanceId: string;
  version: number;
}

/** A booking that has been corrected says so. */
export const tradeDateColumn: Column<Booked> = {
  header: 'Trade date',
  width: 120,
  value: ({ tradeDate }) => tradeDate,
  cell: ({ tradeDate, rebalanceId, version }) => (
    <>
      <Link href={`/rebalances/${rebalanceId}`}>{tradeDate}</Link>{' '}
      {version > 1 && <small title={`Version ${version} of its booking`}>v{version}</small>}
    </>
  ),
};

export const tradedColumns: Column<Booked & { settlementDate: string; symbol: string }>[] = [
  tradeDateColumn,
  {
    header: 'Settles',
    value: ({ settlementDate }) => settlementDate,
    cell: ({ settlementDate }) => <span>{settlementDate}</span>,
    width: 100,
  },
  { header: 'Symbol', value: ({ symbol }) => symbol, width: 75 },
];

interface Props<Row> {
  title: string;
  note: string;
  rows: Row[];
  columns: Column<Row>[];
  csv: string;
  maxHeight?: number;
}

/** One table of a report. */
export function Lines<Row>({ title, note, rows, columns, csv, maxHeight }: Props<Row>) {
  const [search, setSearch] = useState('');
  const actions = (
    <>
      <Search label="Search" onChange={setSearch} />
      <Download href={csv}>CSV</Download>
    </>
  );
  return (
    <Panel title={title} note={`${plural(rows.length, 'line')}. ${note}`} actions={actions}>
      <Table
        label={title}
        rows={rows}
        columns={columns}
        search={search}
        maxHeight={maxHeight}
        empty={<Empty title="Nothing was booked in this period" />}
      />
    </Panel>
  );
}
