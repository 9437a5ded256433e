import './table.css';
import { Button, Center, TextInput, VisuallyHidden } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import {
  type ColumnDef,
  getCoreRowModel,
  getFilteredRowModel,
  getSortedRowModel,
  useReactTable,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useMemo, useRef } from 'react';
import type { Paged } from '../api/hooks';
import { whole } from './format';
import { useIsPrinting } from './printing';
import { Empty, Loaded } from './states';

export interface Column<Row> {
  header: string;
  unit?: string;
  /** What it is sorted by and, if it is text, searched in. */
  value?: (row: Row) => string | number | null | undefined;
  cell?: (row: Row) => ReactNode;
  numeric?: boolean;
  /** For a column of buttons or bars, whose header is only read aloud. */
  quiet?: boolean;
  /** In pixels. A long table cannot size its columns by their content, since it draws only some. */
  width?: number;
}

export function figure<Row>(
  header: string,
  unit: string | undefined,
  value: (row: Row) => number | null | undefined,
  format: (value: number | null | undefined) => ReactNode,
): Column<Row> {
  return { header, unit, value, cell: (row) => format(value(row)), numeric: true };
}

export const buttons = <Row,>(cell: (row: Row) => ReactNode): Column<Row> => ({
  header: 'Actions',
  quiet: true,
  numeric: true,
  cell,
});

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  search?: string;
  empty?: ReactNode;
  maxHeight?: number;
}

const ROW_HEIGHT = 33;
/** Past this many rows, only those in view are drawn. */
const DRAWN_WHOLE = 150;
/** About 150 pages. A browser takes minutes to lay out many more. */
const MOST_PRINTED = 5000;

export function Table<Row>({ label, rows, columns, search = '', empty, maxHeight = 560 }: Props<Row>) {
  const definitions = useMemo(() => columns.map(define), [columns]);
  const table = useReactTable({
    data: rows,
    columns: definitions,
    state: { globalFilter: search.trim() },
    globalFilterFn: 'includesString',
    getColumnCanGlobalFilter: ({ id }) => !columns[Number(id)].numeric,
    autoResetPageIndex: false,
    getCoreRowModel: getCoreRowModel(),
    getSortedRowModel: getSortedRowModel(),
    getFilteredRowModel: getFilteredRowModel(),
  });
  const found = table.getRowModel().rows;

  const scroller = useRef<HTMLDivElement>(null);
  const isPrinting = useIsPrinting();
  const isVirtual = rows.length > DRAWN_WHOLE && !isPrinting;
  const { range } = useVirtualizer({
    count: found.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
  });
  const first = isVirtual ? Math.max(0, (range?.startIndex ?? 0) - 10) : 0;
  const drawn = isVirtual
    ? found.slice(first, first + 20 + Math.ceil(maxHeight / ROW_HEIGHT))
    : found.slice(0, MOST_PRINTED);
  const gap = (count: number) => isVirtual && count > 0 && <tr aria-hidden style={{ height: count * ROW_HEIGHT }} />;

  if (rows.length === 0) return empty ?? <Empty title="Nothing here yet" />;
  return (
    <div ref={scroller} className="table-scroll" style={{ maxHeight }} tabIndex={0} role="group" aria-label={label}>
      {isPrinting && drawn.length < rows.length && (
        <p>
          <strong>
            This prints {whole(drawn.length)} of {whole(rows.length)} lines.
          </strong>{' '}
          {found.length < rows.length && `Only those that match “${search}” are shown. `}
          {drawn.length < found.length && 'For the rest, ask for fewer at a time, or download them.'}
        </p>
      )}
      <table
        className="table"
        style={isVirtual ? { minWidth: columns.reduce((total, { width = 105 }) => total + width, 0) } : undefined}
        data-virtual={isVirtual || undefined}
        aria-label={label}
        aria-rowcount={found.length + 1}
      >
        <thead>
          <tr aria-rowindex={1}>
            {table.getAllColumns().map((column, i) => (
              <Heading
                key={i}
                column={columns[i]}
                sorted={column.getIsSorted()}
                onSort={isPrinting ? undefined : column.getToggleSortingHandler()}
              />
            ))}
          </tr>
        </thead>
        <tbody>
          {gap(first)}
          {drawn.map(({ id, original }, i) => (
            <tr key={(original as { id?: string }).id ?? id} aria-rowindex={first + i + 2}>
              {columns.map(({ cell, value, numeric }, j) => {
                const content = (cell ?? value)?.(original);
                const isTime = typeof content === 'string' && /^[\d :-]+$/.test(content);
                return (
                  <td key={j} data-numeric={numeric} data-digits={isTime || undefined}>
                    {content}
                  </td>
                );
              })}
            </tr>
          ))}
          {gap(found.length - first - drawn.length)}
        </tbody>
      </table>
      {found.length === 0 && <Empty title={`Nothing matches “${search}”`} />}
    </div>
  );
}

const define = <Row,>({ value, numeric }: Column<Row>, i: number): ColumnDef<Row> => ({
  id: String(i),
  accessorFn: value && ((row) => value(row) ?? undefined),
  sortingFn: numeric ? 'basic' : 'alphanumeric',
  sortDescFirst: numeric ?? false,
  sortUndefined: 'last',
});

interface HeadingProps<Row> {
  column: Column<Row>;
  sorted: 'asc' | 'desc' | false;
  onSort?: (event: unknown) => void;
}

function Heading<Row>({ column: { header, unit, value, numeric, quiet, width }, sorted, onSort }: HeadingProps<Row>) {
  const text = (
    <>
      {header} {unit && <small>({unit})</small>}
      {sorted && <span aria-hidden>{sorted === 'asc' ? ' ↑' : ' ↓'}</span>}
    </>
  );
  return (
    <th
      scope="col"
      style={{ width }}
      data-numeric={numeric}
      aria-sort={sorted ? (sorted === 'asc' ? 'ascending' : 'descending') : undefined}
    >
      {quiet ? (
        <VisuallyHidden>{header}</VisuallyHidden>
      ) : value && onSort ? (
        <button type="button" onClick={onSort}>
          {text}
        </button>
      ) : (
        text
      )}
    </th>
  );
}

export const PagedTable = <Row,>({ from, ...props }: Omit<Props<Row>, 'rows'> & { from: Paged<Row> }) => (
  <>
    <Loaded from={from}>{(rows) => <Table rows={rows} {...props} />}</Loaded>
    {from.more && (
      <Center p={8}>
        <Button variant="default" loading={from.more.isLoading} onClick={() => from.more?.load()}>
          Load more
        </Button>
      </Center>
    )}
  </>
);

export const Search = ({ label, onChange }: { label: string; onChange: (text: string) => void }) => (
  <TextInput
    type="search"
    w={label.length > 8 ? 190 : 130}
    aria-label={label}
    placeholder={label}
    leftSection={<IconSearch size={14} aria-hidden />}
    onChange={({ target }) => onChange(target.value)}
    // Inside a form, Enter would submit it.
    onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
  />
);
