import { quote } from '../errors';
import type { Column } from '../table/columns';
import type { Table } from '../table/table';
import { daysNamedIn } from './dates';
import { ABOUT } from './headers';
import { clausesOf, exactly, having, plainWords, SAYS_BUY, SAYS_SELL } from './words';

const SCALE = having(
  'in_(?:usd_)?(?:thousands|millions|billions|000_s?) usd_(?:000_s?|k|m|mm|mn|bn|thousands|millions|billions) 000s [tkm]_usd tsd tausend mio milliers millones migliaia en_(?:miles|millions)',
);
const SCALES = ['thousands', 'millions', 'billions'] as const;

/** A mapping answers for a title only if it was given with this file. */
const isSettled = <Name extends string>(table: Table<Name>, column: Column): boolean =>
  table.isMapped(column) && !table.options.isMappingSaved;

/** A line above the header such as `All figures in $ thousands`, where the column itself gives no scale. */
export function refuseScaleInTitle<Name extends string>(
  table: Table<Name>,
  name: Name,
  measure: 'dollars' | 'shares',
): void {
  const column = table.columns[name];
  if (!column || isSettled(table, column) || SCALES.some((scale) => column.qualifiers.has(scale))) return;
  const title = table.titles.find((text) => {
    const words = plainWords(text);
    return SCALE.test(words) && (measure === 'dollars' || /(?<!except |per )(shares|quantit)/.test(words));
  });
  if (!title || table.rows.some((row) => table.figure(row, name)?.scaled)) return;
  const scale = /million|millones|usd m|\b(mio|m ?usd)\b/.test(plainWords(title))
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
  if (!column || isSettled(table, column)) return;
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

/**
 * A saved mapping that makes a list's only amounts sales, or purchases. Files of either may share their headers, so a
 * header or a title must say the same, unless the header is one that would not be read at all without the mapping.
 */
export function refuseSavedDirection<Name extends string>(
  table: Table<Name>,
  name: Name & ('buy' | 'sell'),
  isNeutral: boolean,
): void {
  const column = table.columns[name];
  if (!column || !table.isMapped(column) || !table.options.isMappingSaved) return;
  const titles = table.titles.map(plainWords);
  const sells = titles.some((words) => SAYS_SELL.test(words) || /\b(sales|shorts|redemptions|trims)\b/.test(words));
  const buys = titles.some((words) => SAYS_BUY.test(words));
  const [agrees, differs] = name === 'sell' ? [sells, buys] : [buys, sells];
  if (agrees ? !differs : !differs && !isNeutral) return;
  const trades = name === 'sell' ? 'sales' : 'purchases';
  table.report.add({
    row: table.headerRow,
    option: 'mapping',
    message: `the saved mapping reads ${quote(column.title)} as ${trades}, but this file does not show that they are. If they are, set the option mapping to ${table.mappingFor(column, name)}`,
  });
}

const HOLDINGS =
  /^(current |target |model )?(holdings|positions)\b|\btarget (portfolio|weights|allocation)|\bmodel portfolio/;

/** A title such as `Target portfolio`, over a column that does not call itself the trade. */
export function refuseHoldingsInTitle<Name extends string>(table: Table<Name>, name: Name): void {
  const column = table.columns[name];
  if (!column || isSettled(table, column) || ABOUT.change.test(plainWords(column.title))) return;
  const title = table.titles.find((text) => HOLDINGS.test(plainWords(text)) && !ABOUT.change.test(plainWords(text)));
  if (!title) return;
  const fix = `A list has trades, not holdings. If these are trades, set the option mapping to ${table.mappingFor(column, name)}`;
  table.report.add({ row: table.headerRow, option: 'mapping', message: `the title is ${quote(title)}. ${fix}` });
}

const STOP = exactly(
  '(?:draft_)?(?:do_not|don_t)_(?:trade|send|execute|use)(?:_yet)? not_for_(?:trading|execution) cancell?ed on_hold superseded',
);

/** A title such as `Draft - do not trade`. A disclaimer says more: `Do not send outside the firm`. */
export function refuseStopInTitle<Name extends string>(table: Table<Name>, name: Name): void {
  const column = table.columns[name];
  const title =
    column &&
    !isSettled(table, column) &&
    table.titles.find((text) => clausesOf(text).some((clause) => STOP.test(clause)));
  if (!title) return;
  const fix = `To trade every row all the same, set the option mapping to ${table.mappingFor(column, name)}`;
  table.report.add({ row: table.headerRow, option: 'mapping', message: `the file says ${quote(title)}. ${fix}` });
}

const OF_TRADES = having('trades? orders? rebal* basket');
const OF_WRITING = having('as_of generated created printed exported prepared saved updated run prices? close settle*');

/** `Trades for 2026-02-27`, or a file named so, may be another day's list. */
export function warnOfDayInTitle<Name extends string>({ titles, options, report }: Table<Name>): void {
  const { tradeDate, dateOrder } = options;
  if (!tradeDate) return;
  const title = titles.find((text) => {
    const [words, days] = [plainWords(text), daysNamedIn(text, dateOrder)];
    return OF_TRADES.test(words) && !OF_WRITING.test(words) && days.length > 0 && !days.includes(tradeDate);
  });
  if (title) report.warn(`the file says ${quote(title)}, but the trade date is ${tradeDate}`);
}
