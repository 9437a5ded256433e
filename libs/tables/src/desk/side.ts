import { BadValue, quote } from '../errors';
import { textOf, type Cell } from '../grid/sheet';
import { nameOf } from '../meaning/judge';
import { type Column, field, findColumns, squash } from '../table/columns';
import type { Table } from '../table/table';
import { isGap } from '../values/text';

export type Side = 'buy' | 'sell' | 'sell_short';

export const SIDE = field([
  'side|(?:order|trade)side',
  'action|(?:order|trade)action|buysell|bs',
  'direction',
  'longshort',
]);

/** The side of a holding, where the amounts have no sign. */
export const LONG_OR_SHORT = field(['side|direction|longshort|ls']);

const WORDS: [Side, RegExp][] = [
  [
    'buy',
    /^(b|buy|bot|bought|purchase|long|l|cover|covr?|buy(to)?cover|coverbuy|covershort|bc|btc|buyto(open|close))$/,
  ],
  ['sell', /^(s|sell|sld|sold|sale|selllong|sl|selltoclose)$/],
  ['sell_short', /^(ss|sshort|shrt|short|sellshort|soldshort|shortsell|shortsale|selltoopen)$/],
];

const sideIn = (cell: Cell | undefined): Side | undefined => {
  const word = squash(cell);
  return WORDS.find(([, words]) => words.test(word))?.[0];
};

export const isHold = (cell: Cell | undefined): boolean => /^hold$/i.test(textOf(cell));

/** Undefined where the cell gives no side. */
export function readSide(cell: Cell | undefined): Side | undefined {
  const side = sideIn(cell);
  if (side || isGap(cell) || isHold(cell)) return side;
  const fix = 'Write Buy, Sell, Sell Short or Cover, or give its meaning in the option mapping';
  throw new BadValue(`${quote(textOf(cell))} is not a side. ${fix}`, { option: 'mapping' });
}

export function holdsSides<Name extends string>(table: Table<Name>, { index }: Column): boolean {
  const sample = table.rows.slice(0, 100).filter(({ cells }) => !isGap(cells[index]) && !isHold(cells[index]));
  return sample.filter(({ cells }) => sideIn(cells[index])).length > sample.length / 2;
}

/** The columns of sides that a better header has outranked. */
const otherSides = <Name extends string>(table: Table<Name>): Column[] =>
  table.others.filter((column) => findColumns([column.title], SIDE).length > 0 && holdsSides(table, column));

/** Whether a column says only Long or Short, and never Buy or Sell. */
export function isPositionSide<Name extends string>({ rows }: Table<Name>, { index }: Column): boolean {
  const words = rows.map(({ cells }) => squash(cells[index]));
  return (
    words.every((word) => /^(long|short|l|s|flat|none|)$/.test(word)) &&
    words.some((word) => /^(l|long|short)$/.test(word))
  );
}

/**
 * A long-short book often has two columns of sides: `Long` and `Sell` is a sale from a long position. The one that says
 * only Long or Short is the position's. Any other pair that disagrees on a direction is refused.
 */
export function chooseSideColumn<Name extends string>(table: Table<Name>): void {
  const { side } = table.columns;
  if (!side || table.isMapped(side)) return;
  const disagrees = ({ index }: Column): boolean =>
    table.rows.some(({ cells }) => {
      const [ours, theirs] = [sideIn(cells[side.index]), sideIn(cells[index])];
      return ours && theirs && (ours === 'buy') !== (theirs === 'buy');
    });
  const rival = otherSides(table).find((column) => !isPositionSide(table, column) && disagrees(column));
  if (!rival) return;
  if (!isPositionSide(table, side)) {
    table.refuseHeader(
      `the columns ${nameOf(side)} and ${nameOf(rival)} disagree on what is bought and sold. Keep one, or set the option mapping to ${table.mappingFor(rival, 'ignore')} or ${table.mappingFor(side, 'ignore')}`,
      'mapping',
    );
  }
  table.columns.side = rival;
  table.report.warn(`${nameOf(rival)} gives the direction, and ${nameOf(side)} is taken to describe the position`);
}

/** Whether the amounts take their sign from a column of sides. One left wholly empty has no say. */
export const hasSides = <Name extends string>(table: Table<Name>): boolean =>
  table.rows.some((row) => !isGap(table.cell(row, 'side')));

/** An amount with the sign of its side. A sale is negative however it is written; a negative purchase is a fault. */
export function signed(amount: number, side: Side | undefined): number {
  if (amount === 0) return 0;
  if (side === undefined && amount > 0)
    throw new BadValue('the side must be Buy or Sell, since the amount has no sign');
  if (side === 'buy' && amount < 0) throw new BadValue('a buy cannot be negative. Correct the side or the sign');
  return side === 'buy' ? amount : -Math.abs(amount);
}
