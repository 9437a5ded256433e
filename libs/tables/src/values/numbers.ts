import { BadValue, quote, type Report } from '../errors';
import { textOf, type Cell } from '../grid/sheet';
import type { DecimalMark } from '../options';
import { isGap, refuseErrorCell } from './text';

/** A number as written: `digits` × 10^`exponent`, in `unit`. Text, so that scaling it rounds only once. */
export interface Figure {
  readonly digits: string;
  readonly exponent: number;
  readonly unit?: 'percent' | 'bps' | 'dollars';
  /** It has a scale of its own, as `$1.2M` has, which is in `exponent`. */
  readonly scaled?: boolean;
  /** Nothing in the file showed its decimal mark, and the other mark would give another value. */
  readonly assumed?: boolean;
}

export const valueOf = ({ digits, exponent }: Figure, power = 0): number => Number(`${digits}e${exponent + power}`) + 0;

const MAX_LENGTH = 60;
const PLAIN = /^-?\d{1,30}(\.\d{1,30})?$/;
const WRITTEN = /^([^\d.,]*)([\d.,](?:[\d.,' ]*[\d.,])?)(?:e([+-]?\d{1,3}))?([^\d]*)$/;
const UNITS: Record<string, Figure['unit']> = {
  '%': 'percent',
  bp: 'bps',
  bps: 'bps',
  $: 'dollars',
  us$: 'dollars',
  usd: 'dollars',
};

/** Powers of ten. A bare `B` counts only beside a dollar sign, since `100 B` can be a purchase. */
const SCALES: Record<string, number> = { k: 3, m: 6, mm: 6, mn: 6, million: 6, b: 9, bn: 9, billion: 9 };
const SCALE = /^ ?(k|m[mn]?|bn?|[mb]illion)(?![a-z])/;

/** Whole digits, bare or in groups of three (of two in the Indian style), then the fraction. */
const BODY: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d*))?$/,
};

/** What text means with each decimal mark, where it means anything. */
export function readingsOf(text: string): Partial<Record<DecimalMark, Figure>> {
  if (text.length > MAX_LENGTH) return {};
  const plain = text
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/[−–‐‑‒﹣]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'");
  const [, before, body, exponent = '0', after] = WRITTEN.exec(plain.toLowerCase()) ?? [];
  if (!body || !/\d/.test(body)) return {};

  // What stands around the digits is one sign at most and one unit at most: -$5, $-5, ($5), (5)%, 5-.
  const [suffix = '', scale] = SCALE.exec(after) ?? [];
  const around = `${before}#${after.slice(suffix.length)}`.replaceAll(' ', '');
  const sign = around.replace(/[^-+()#]/g, '');
  const label = around.replace(/[-+()#]/g, '');
  const unit = Object.hasOwn(UNITS, label) ? UNITS[label] : undefined;
  if (!['#', '+#', '-#', '#-', '(#)'].includes(sign) || (label && !unit)) return {};
  if (scale && unit !== 'dollars' && (unit || scale === 'b')) return {};

  const read = (mark: DecimalMark): Figure | undefined => {
    const [match, whole, fraction] = BODY[mark].exec(body) ?? [];
    if (!match) return undefined;
    const digits = `${/[-(]/.test(sign) ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}`;
    return { digits, exponent: Number(exponent) + (scale ? SCALES[scale] : 0), unit, ...(scale && { scaled: true }) };
  };
  return { '.': read('.'), ',': read(',') };
}

/** The unit that a cell gives itself, by a sign in its text or by its format. */
export function writtenUnitOf(cell: Cell = ''): Figure['unit'] {
  if (typeof cell !== 'string') return cell.kind === 'number' ? fromWorkbook(cell).unit : undefined;
  const { '.': point, ',': comma } = readingsOf(cell);
  return (point ?? comma)?.unit;
}

/** The mark that most cells can only be read with: `12.5` and `1.250,5` have a say, `1,250` has none. */
export function decimalMarkOf(cells: Iterable<Cell>): DecimalMark | undefined {
  let lead = 0;
  let first: DecimalMark | undefined;
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue;
    const { '.': point, ',': comma } = readingsOf(cell);
    if (!point === !comma) continue;
    first ??= point ? '.' : ',';
    lead += point ? 1 : -1;
    if (Math.abs(lead) === 100) break;
  }
  if (lead === 0) return first;
  return lead > 0 ? '.' : ',';
}

/** Reads the numbers of one file, which all have the same decimal mark. */
export class NumberReader {
  private readonly mark?: DecimalMark;
  private warned = false;

  constructor(
    mark: DecimalMark | undefined,
    private readonly delimiter: string | undefined,
    private readonly report: Report,
  ) {
    this.mark = mark ?? (delimiter === ',' ? '.' : undefined);
  }

  /** The value of a cell that is no more than digits and a point, as nearly all of a large file's are. */
  plain(cell: Cell): number | undefined {
    return this.mark === '.' && typeof cell === 'string' && PLAIN.test(cell) ? Number(cell) : undefined;
  }

  /** Undefined for a gap. */
  read(cell: Cell | undefined, row: number): Figure | undefined {
    if (cell === undefined || isGap(cell)) return undefined;
    refuseErrorCell(cell);
    const figure = typeof cell === 'string' ? this.fromText(cell, row) : fromWorkbook(cell);
    if (!(Math.abs(valueOf(figure)) < 1e100)) throw new BadValue(`${quote(textOf(cell))} is too large`);
    return figure;
  }

  private fromText(text: string, row: number): Figure {
    const readings = readingsOf(text);
    const { '.': point, ',': comma } = readings;
    const either = point ?? comma;
    if (!either) {
      const foreign = /\d/.test(text) && /[€£¥₹]|\b(EUR|GBP|CHF|JPY|CAD)\b/.test(text);
      throw new BadValue(`${quote(text)} is not ${foreign ? 'in dollars' : 'a number'}`);
    }
    if (this.mark) {
      const figure = readings[this.mark];
      if (figure) return figure;
      const mark = this.mark === '.' ? 'point' : 'comma';
      throw new BadValue(`${quote(text)} does not fit this file, which is read with a decimal ${mark}`, {
        option: 'decimalMark',
      });
    }
    if (!point || !comma || point.digits === comma.digits) return either;

    // Semicolons are what spreadsheets write where the comma is the decimal mark, so there neither reading is safe.
    if (this.delimiter === ';') {
      const message = `${quote(text)} is ambiguous: it could be ${valueOf(point)} or ${valueOf(comma)}`;
      throw new BadValue(`${message}. Set the option decimalMark to "." or ","`, { option: 'decimalMark' });
    }
    if (!this.warned) {
      const message = `${quote(text)} is read as ${valueOf(point)}, and others like it in the same way`;
      this.report.warn(`${message}. If it means ${valueOf(comma)}, set the option decimalMark to ","`, row);
      this.warned = true;
    }
    return { ...point, assumed: true };
  }
}

function fromWorkbook(cell: Exclude<Cell, string>): Figure {
  if (cell.kind !== 'number') throw new BadValue(`${cell.text} is a ${cell.kind}, not a number`);
  const [digits, power = '0'] = cell.text.split('e');
  const exponent = Number(power);
  // A bare % in the format shows the value times 100. In quotes or after a backslash it is only a label.
  if (cell.format.replace(/"[^"]*"|\\./g, '').includes('%')) return { digits, exponent: exponent + 2, unit: 'percent' };
  if (cell.format.includes('%')) return { digits, exponent, unit: 'percent' };
  if (/bp/i.test(cell.format.replaceAll('\\', ''))) return { digits, exponent, unit: 'bps' };
  // `[$€-407]` and `[$-409]` name another currency or a locale.
  const unit = /(?<!\[)\$/.test(cell.format) ? 'dollars' : undefined;
  // `0.0"M"` shows 1.2 as 1.2M. Each comma before the label divides what is shown by 1000, as in `0.0,,"M"`.
  const [, commas, label] = /^[^;[]*[0#](,*) ?(?:" ?|\\)(k|m[mn]?|bn)\b/i.exec(cell.format) ?? [];
  if (!label) return { digits, exponent, unit };
  return { digits, exponent: exponent + SCALES[label.toLowerCase()] - 3 * commas.length, unit, scaled: true };
}
