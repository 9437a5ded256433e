import { quote } from '../errors';
import type { Table } from '../table/table';
import { ABOUT } from './headers';
import { having, plainWords, SAYS_BUY, SAYS_SELL } from './words';

const SCALE = having(
  'in_(?:usd_)?(?:thousands|millions|billions|000_s?) usd_(?:000_s?|k|m|mm|mn|bn|thousands|millions|billions) 000s',
);
const SCALES = ['thousands', 'millions', 'billions'] as const;

/** A line above the header such as `All figures in $ thousands`, where the column itself gives no scale. */
export function refuseScaleInTitle<Name extends string>(
  table: Table<Name>,
  name: Name,
  measure: 'dollars' | 'shares',
): void {
  const column = table.columns[name];
  if (!column || table.isMapped(column) || SCALES.some((scale) => column.qualifiers.has(scale))) return;
  const title = table.titles.find((text) => {
    const words = plainWords(text);
    return SCALE.test(words) && (measure === 'dollars' || /(?<!except |per )(shares|quantit)/.test(words));
  });
  if (!title || table.rows.some((row) => table.figure(row, name)?.scaled)) return;
  const scale = /million|usd m/.test(plainWords(title))
    ? 'millions'
    : /billion|usd bn/.test(plainWords(title))
      ? 'billions'
      : 'thousands';
  const fix = `Set the option mapping to ${table.mappingFor(column, { role: name, scale })}, or to ${table.mappingFor(column, name)} if it does not`;
  table.report.add({
    row: table.headerRow,
    option: 'mapping',
    message: `${quote(title)} may give ${quote(column.title)} a scale. ${fix}`,
  });
}

/** A sheet or a title such as `Sells`, over amounts that nothing else gives a direction. */
export function refuseSalesInTitle<Name extends string>(table: Table<Name>, name: Name, role: 'sell' | 'short'): void {
  const column = table.columns[name];
  if (!column || table.isMapped(column)) return;
  const title = table.titles.find((text) => {
    const words = plainWords(text);
    if (role === 'short') return /^shorts?( positions?| book| csv| xlsx?)?$/.test(words);
    return (
      (SAYS_SELL.test(words) || /^(sales|shorts|redemptions|trims)( list| csv| xlsx?)?$/.test(words)) &&
      !SAYS_BUY.test(words) &&
      !/offer|solicit/.test(words)
    );
  });
  if (!title) return;
  const fix = `Set the option mapping to ${table.mappingFor(column, role)} if they are ${role === 'sell' ? 'sales' : 'short'}, or to ${table.mappingFor(column, name)} if not`;
  table.report.add({
    row: table.headerRow,
    option: 'mapping',
    message: `the amounts have no sign, under the title ${quote(title)}. ${fix}`,
  });
}

const HOLDINGS =
  /^(current |target |model )?(holdings|positions)\b|\btarget (portfolio|weights|allocation)|\bmodel portfolio/;

/** A title such as `Target portfolio`, over a column that does not call itself the trade. */
export function refuseHoldingsInTitle<Name extends string>(table: Table<Name>, name: Name): void {
  const column = table.columns[name];
  if (!column || table.isMapped(column) || ABOUT.change.test(plainWords(column.title))) return;
  const title = table.titles.find((text) => HOLDINGS.test(plainWords(text)) && !ABOUT.change.test(plainWords(text)));
  if (!title) return;
  const fix = `A list has trades, not holdings. If these are trades, set the option mapping to ${table.mappingFor(column, name)}`;
  table.report.add({ row: table.headerRow, option: 'mapping', message: `the title is ${quote(title)}. ${fix}` });
}
