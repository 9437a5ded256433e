import { DAMAGED, MAX_TEXT, numberCell, UNSAVED, type Merge, type StoredSheet } from './book';
import { HEAD_ROWS, tidy, type Cell, type Reading, type Row } from './sheet';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const unescaped = (xml: string): string =>
  xml.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (entity, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(code.replace(/^x/i, '0x'))) : (ENTITIES[name ?? ''] ?? entity),
  );

interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: string;
}

/** The outermost elements that have one of some names, with or without a prefix. One that does not end throws. */
function* elements(xml: string, names: string): Generator<Element> {
  const opening = new RegExp(`<(\\w{1,20}:(${names}))(?=[\\s/>])((?:[^<>"']|"[^<"]*"|'[^<']*')*)>`, 'g');
  for (let tag = opening.exec(xml); tag; tag = opening.exec(xml)) {
    const [, full, name, rest] = tag;
    const pairs = rest.matchAll(/\s(\w{1,20}):([\w-]{1,40})=(?:"([^"]*)"|'([^']*)')/g);
    const attributes = new Map(
      Array.from(pairs, ([, prefix, key, double, single]) => [
        prefix === 'calcext' ? `calc-${key}` : key,
        double ?? single,
      ]),
    );
    const end = rest.endsWith('/') ? opening.lastIndex : xml.indexOf(`</${full}>`, opening.lastIndex);
    if (end < 0) throw new SyntaxError(`${name} does not end`);
    yield { name, attributes, content: xml.slice(opening.lastIndex, end) };
    opening.lastIndex = end;
  }
}

const countOf = ({ attributes }: Element, name: string): number =>
  Math.max(1, Math.floor(Number(attributes.get(name))) || 1);

/**
 * The sheets of an OpenDocument spreadsheet, from its `content.xml`. The spreadsheet library does not report hidden
 * rows and sheets in this format, and makes every copy of a repeated cell before any limit can apply.
 */
export function odsSheets(xml: string, reading: Reading): StoredSheet[] {
  try {
    const styles = [...elements(xml, 'style')].filter(({ content }) => /table:display=["']false/.test(content));
    const hidden = new Set(styles.map(({ attributes }) => attributes.get('name')));
    const { limits, report } = reading;
    let room = limits.cells;
    const spend = (cells: number): void => {
      if ((room -= cells) < 0)
        report.refuse({ message: `the workbook has more than the limit of ${limits.cells} cells` });
    };
    return Array.from(elements(xml, 'table'), ({ attributes, content }) => ({
      name: unescaped(attributes.get('name') ?? ''),
      hidden: hidden.size > 0 && hidden.has(attributes.get('style-name')),
      ...gridOf(content, reading, spend),
    }));
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    return reading.report.refuse({ message: DAMAGED });
  }
}

/** A row or a cell may stand for many, so they are kept as runs and only spelled out as they are read. */
function gridOf(
  table: string,
  { limits }: Reading,
  spend: (cells: number) => void,
): Pick<StoredSheet, 'merges' | 'rows'> {
  const merges: Merge[] = [];
  const runs: { first: number; count: number; hidden: boolean; cells: { at: number; count: number; cell: Cell }[] }[] =
    [];
  let number = 1;
  for (const row of elements(table, 'table-row')) {
    const cells: (typeof runs)[number]['cells'] = [];
    let at = 0;
    for (const element of elements(row.content, 'table-cell|covered-table-cell')) {
      const [cell, count] = [
        element.name === 'table-cell' ? cellOf(element) : '',
        countOf(element, 'number-columns-repeated'),
      ];
      if (cell !== '') cells.push({ at, count, cell });
      const span = countOf(element, 'number-rows-spanned');
      if (span > 1) merges.push({ column: at, first: number, last: number + span - 1 });
      at += count;
    }
    const count = countOf(row, 'number-rows-repeated');
    const last = cells.at(-1);
    if (last) spend(Math.min(last.at + last.count, limits.columns) * Math.min(count, HEAD_ROWS));
    if (last)
      runs.push({
        first: number,
        count,
        cells,
        hidden: /collapse|filter/.test(row.attributes.get('visibility') ?? ''),
      });
    number += count;
  }

  function* rows(): Generator<Row> {
    for (const run of runs) {
      const cells: Cell[] = [];
      for (const { at, count, cell } of run.cells) {
        while (cells.length < Math.min(at, limits.columns)) cells.push('');
        for (let i = 0; i < count && cells.length <= limits.columns; i++) cells.push(cell);
      }
      // One row past the limit is enough for the file to be refused.
      const count = Math.min(run.count, limits.rows + 2);
      for (let i = 0; i < count; i++) yield { number: run.first + i, cells, hidden: run.hidden };
    }
  }
  return { merges, rows };
}

function cellOf({ attributes, content }: Element): Cell {
  const paragraphs = [...elements(content, 'annotation|p')].filter(({ name }) => name === 'p');
  const marked = paragraphs.map((paragraph) => paragraph.content).join(' ');
  const shown = tidy(
    unescaped(marked.replace(/<text:(s|tab|line-break)\b[^<>]*>/g, ' ').replace(/<[^<>]*>/g, '')).slice(0, MAX_TEXT),
  );
  const type = attributes.get('value-type');
  if (attributes.get('calc-value-type') === 'error')
    return { kind: 'error', text: shown.startsWith('#') ? shown : '#VALUE!' };
  if (type === 'date') return { kind: 'date', text: (attributes.get('date-value') ?? '').slice(0, 10) };
  if (type === 'boolean')
    return { kind: 'boolean', text: attributes.get('boolean-value') === 'true' ? 'TRUE' : 'FALSE' };
  const value = /^(float|percentage|currency)$/.test(type ?? '') ? Number(attributes.get('value') || NaN) : NaN;
  if (Number.isFinite(value)) return numberCell(value, formatOf(type, shown));
  if (attributes.has('formula') && type !== 'string' && !shown) return { kind: 'error', text: UNSAVED };
  return shown || tidy(unescaped(attributes.get('string-value') ?? '').slice(0, MAX_TEXT));
}

/** As much of a number's format as matters to its meaning, told from how the cell is shown. */
function formatOf(type: string | undefined, shown: string): string {
  if (type === 'percentage') return '0%';
  if (shown.endsWith('%')) return '0"%"';
  if (/^0\d+$/.test(shown)) return '0'.repeat(shown.length);
  if (/\dE[+-]\d/.test(shown)) return '0E+00';
  return shown.includes('$') ? '$0' : /bps?$/i.test(shown) ? '0"bps"' : 'General';
}
