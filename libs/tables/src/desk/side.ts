import { BadValue, quote } from '../errors';
import { textOf, type Cell } from '../grid/sheet';
import { field, squash } from '../table/columns';
import type { Table } from '../table/table';
import { isGap } from '../values/text';

export type Side = 'buy' | 'sell' | 'sell_short';

export const SIDE = field(['side|(?:order|trade)side', 'action|(?:order|trade)action|direction|buysell|bs|longshort']);

const WORDS: [Side, RegExp][] = [
  ['buy', /^(b|buy|bot|bought|purchase|long|l|cover|cov|buy(to)?cover|coverbuy|covershort|bc|btc|buyto(open|close))$/],
  ['sell', /^(s|sell|sld|sold|sale|selllong|sl|selltoclose)$/],
  ['sell_short', /^(ss|sshort|short|sellshort|soldshort|shortsell|shortsale|selltoopen)$/],
];

const sideIn = (cell: Cell | undefined): Side | undefined => {
  const word = squash(cell);
  return WORDS.find(([, words]) => words.test(word))?.[0];
};

/** Undefined where the cell gives no side. */
export function readSide(cell: Cell | undefined): Side | undefined {
  const side = sideIn(cell);
  if (side || isGap(cell) || /^hold$/i.test(textOf(cell))) return side;
  throw new BadValue(`${quote(textOf(cell))} is not a side. Write Buy, Sell, Sell Short or Cover`);
}

/**
 * A column of buys and sells under a header that is not known as a side, such as `Type`. To pass over it would turn
 * its unsigned sales into purchases. It could also be an opinion, so the file is refused and not reinterpreted.
 */
export function refuseUnnamedSide<Name extends string>(table: Table<Name>, amount: Name): void {
  if (hasSides(table)) return;
  const sample = table.rows.slice(0, 100);
  const column = table.others.find(
    ({ index, title }) =>
      !/rating|recommend|consensus/i.test(title) &&
      sample.filter(({ cells }) => sideIn(cells[index])).length > sample.length / 2 &&
      table.rows.some(
        (row) => (sideIn(row.cells[index]) ?? 'buy') !== 'buy' && Number(table.peek(row, amount, 'any')) > 0,
      ),
  );
  if (!column) return;
  const name = column.title ? quote(column.title) : column.index + 1;
  table.refuseHeader(
    `column ${name} holds sides, such as Sell or Short. Call it Side if it gives the direction, or else remove it`,
  );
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
