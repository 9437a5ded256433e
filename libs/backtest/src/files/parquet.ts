import { type FileMetaData, parquetMetadata, parquetReadObjects, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { type CsvValue, SERIES_LIMITS, writeCsv } from '@netround/tables';

export const isParquet = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PAR1';

/** What pandas notes of a data frame. */
const frameNotes = z.object({
  index_columns: z.array(z.unknown()),
  columns: z.array(
    z.object({ field_name: z.string().nullish(), metadata: z.object({ timezone: z.string().nullish() }).nullish() }),
  ),
});

/** pandas names a column of two levels as Python prints a pair: `('Close', 'AAPL')`. */
const PAIR = /^\('(.*)', '(.*)'\)$/;

/** A Parquet file as the CSV that pandas would write of it, so that both are read by the same rules. */
export async function parquetAsCsv(bytes: Buffer): Promise<Buffer> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const frame = frameOf(metadata);
  const isIndex = (name: string): boolean => frame?.index_columns.includes(name) ?? false;
  const stored = parquetSchema(metadata).children.map(({ element }) => element.name);
  const names = [...stored.filter(isIndex), ...stored.filter((name) => !isIndex(name))];
  if (Number(metadata.num_rows) * names.length > SERIES_LIMITS.cells) {
    throw new Error(`it has more than the limit of ${SERIES_LIMITS.cells} cells`);
  }
  const zones = new Map(frame?.columns.map((column) => [column.field_name, column.metadata?.timezone]));
  const writers = names.map((name) => cellWriter(zones.get(name) ?? 'utc'));

  const parts = [csvOf(headerOf(names))];
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const records = await parquetReadObjects({ file, metadata, compressors, rowStart, rowEnd });
    parts.push(csvOf(records.map((record) => names.map((name, j) => writers[j](record[name])))));
    rowStart = rowEnd;
  }
  return Buffer.concat(parts);
}

const csvOf = ([first, ...rest]: CsvValue[][]): Buffer => Buffer.from(first ? writeCsv(first as string[], rest) : '');

function frameOf({ key_value_metadata: notes }: FileMetaData): z.output<typeof frameNotes> | undefined {
  const text = notes?.find(({ key }) => key === 'pandas')?.value;
  return text ? frameNotes.safeParse(JSON.parse(text)).data : undefined;
}

function headerOf(names: readonly string[]): string[][] {
  const titles = names.map((name) => name.replace(/^__index_level_\d+__$/, ''));
  const pairs = titles.map((title) => PAIR.exec(title)?.slice(1));
  if (!pairs.some(Boolean)) return [titles];
  const fieldLevel = pairs.some((pair) => /^(close|adj close|volume)$/i.test(pair?.[1] ?? '')) ? 1 : 0;
  return [
    pairs.map((pair, j) => (j === 0 ? 'Price' : (pair?.[fieldLevel] ?? titles[j]))),
    pairs.map((pair, j) => (j === 0 ? 'Ticker' : (pair?.[1 - fieldLevel] ?? ''))),
  ];
}

/** A timestamp is stored in UTC, and its date is the one in the column's own zone. */
function cellWriter(zone: string): (value: unknown) => CsvValue {
  const dates = new Map<number, string>();
  return (value) => {
    if (typeof value === 'number') return Number.isNaN(value) ? '' : value;
    if (typeof value === 'bigint') return Number(value);
    if (typeof value === 'string' || typeof value === 'boolean') return String(value);
    if (!(value instanceof Date)) return '';
    const time = value.getTime();
    if (!dates.has(time)) dates.set(time, DateTime.fromMillis(time, { zone }).toISODate() ?? '');
    return dates.get(time)!;
  };
}
