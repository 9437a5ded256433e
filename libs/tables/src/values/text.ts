import { symbol } from '@netround/contract';
import { BadValue, quote, type Report } from '../errors';
import { textOf, type Cell } from '../grid/sheet';

const GAP = /^(|null|none|nan|n\.?a\.?|#?n\/a|#n\/a n\/a|\.|\$? *[-–—−]{1,3})$/i;
/** Fewer than for a number: NA, NAN and NULL can be symbols. */
const TEXT_GAP = /^(|null|#?N\/A|n\/a|\.|[-–—−]{1,3})$/;
const SPREADSHEET_ERROR = /^#(REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|#+)$/;

/** Whether a cell says that its value is missing. */
export const isGap = (cell: Cell | undefined): boolean => GAP.test(textOf(cell));

export function refuseErrorCell(cell: Cell): void {
  if (typeof cell === 'string' ? SPREADSHEET_ERROR.test(cell) : cell.kind === 'error') {
    throw new BadValue(`the cell holds ${textOf(cell)}. Recalculate or correct it in the spreadsheet, and save again`);
  }
}

/** A symbol, a name or an id. What a spreadsheet made of it is undone where that is certain, and refused where not. */
export function readText(cell: Cell = ''): string | undefined {
  if (TEXT_GAP.test(textOf(cell))) return undefined;
  refuseErrorCell(cell);
  if (textOf(cell).includes('\ufffd')) {
    throw new BadValue(`${quote(textOf(cell))} has a character that could not be read. Check the option encoding`, {
      option: 'encoding',
    });
  }
  if (typeof cell === 'string') {
    if (/^\d[.,]\d+E\+\d\d$/.test(cell)) throw mangled(`the number ${cell}`);
    return cell.replaceAll('\u00a0', ' ').normalize();
  }
  if (cell.kind === 'date') throw mangled(`the date ${cell.text}`);
  if (cell.kind !== 'number') return cell.text;
  if (Math.abs(cell.value) >= 1e15 || /E[+-]/i.test(cell.format)) throw mangled(`the number ${cell.text}`);
  return /^0+$/.test(cell.format) ? cell.text.padStart(cell.format.length, '0') : cell.text;
}

const mangled = (result: string): BadValue =>
  new BadValue(`a spreadsheet has turned this into ${result}. Format the column as text and enter it again`);

export function readSymbol(cell: Cell | undefined, row: number, report: Report): string {
  const text = readText(cell);
  if (text === undefined) throw new BadValue('the symbol is missing');
  const checked = symbol.safeParse(text);
  if (!checked.success)
    throw new BadValue(`${quote(text)} is not a symbol: it must be one line of up to 40 characters`);
  if (typeof cell === 'object' && cell.kind === 'number' && !/^00+$/.test(cell.format)) {
    report.warn(`the symbol ${text} is stored as a number, so any zeros that led it are lost`, row);
  }
  return checked.data;
}

/** A yes or a no. An empty cell is a no, since people mark only the exceptions. */
export function readFlag(cell: Cell = ''): boolean {
  const text = textOf(cell);
  if (/^(y|yes|true|t|1|x|halted|restricted)$/i.test(text)) return true;
  if (/^(n|no|false|f|0|-|)$/i.test(text)) return false;
  throw new BadValue(`${quote(text)} is neither yes nor no`);
}
