import { name as managerName, nav as navSchema, type ColumnReading, type ColumnRole } from '@netround/contract';
import { quote } from '../errors';
import { staleDay } from '../meaning/dates';
import { judgeColumns } from '../meaning/judge';
import type { Check, Line } from '../meaning/profile';
import { otherStatuses, STANDING } from '../meaning/status';
import { refuseScaleInTitle } from '../meaning/titles';
import { foreignMarkets, otherUnits } from '../meaning/units';
import { having } from '../meaning/words';
import type { ReadOptions } from '../options';
import { field, MONEY } from '../table/columns';
import { onceEach, Table, type Layout } from '../table/table';

export interface NavRow {
  readonly name: string;
  /** In dollars. */
  readonly nav: number;
  readonly row: number;
}

export const NAV_LAYOUT: Layout<ColumnRole<'navs'>> = {
  fields: {
    name: field(['manager|managername|portfoliomanager|pm', 'name', 'sleeve|portfolio|strategy|book|fund|account']),
    nav: field(['nav|netassetvalue', 'netassets|aum|capital'], MONEY),
  },
  needs: { 'a Manager column': ['name'], 'a NAV column': ['nav'] },
  key: 'name',
  numbers: ['nav'],
};

/** Each manager's net asset value. */
export function readNavs(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { navs: NavRow[]; columns: ColumnReading[]; warnings: string[] } {
  const table = new Table(bytes, options, NAV_LAYOUT);
  const once = onceEach();
  const navs = table.map((row) => {
    const name = table.text(row, 'name') ?? table.bad('name', "the manager's name is missing");
    if (!managerName.safeParse(name).success)
      table.bad('name', `${quote(name)} must be one line of up to 200 characters`);
    once(name, row);
    const nav = table.number(row, 'nav', 'dollars') ?? table.bad('nav', `the NAV of ${name} is missing`);
    const problem = navSchema.safeParse(nav).error?.issues[0].message;
    if (problem) table.bad('nav', `the NAV of ${name} is ${nav}: ${problem}`);
    return { name, nav, row: row.number };
  });
  const lines = table.rows.map((row, i) => ({ row, amount: navs[i].nav }));
  refuseScaleInTitle(table, 'nav', 'dollars');
  const rivals = table.isMapped(table.columns.nav) ? [] : [otherNavs(lines)];
  const stale: Check = (profile) => (AS_OF.test(profile.header) ? staleDay(options)(profile) : undefined);
  judgeColumns(table, lines, [
    otherUnits('notional'),
    foreignMarkets('always'),
    otherStatuses(STANDING),
    stale,
    ...rivals,
  ]);
  return { navs, columns: table.readings(), warnings: table.report.warnings };
}

const AS_OF = /^(as ?of( date)?|(nav |valuation |report )?date)$/;
const NAV_WORDS = having('nav net_assets? aum');
const EARLIER = having('prior previous prev last start* begin* open* yesterday change chg return pct per gross');
const LATER = having('new end* clos* adjusted revised current latest final');
const PIECES = having('shares units');

/** A later NAV than the one that was read, or a sign that the one read is the price of a unit of the fund. */
const otherNavs =
  (lines: readonly Line[]): Check =>
  ({ header, numbers }) => {
    if (!numbers || EARLIER.test(header)) return undefined;
    const differs = (factor: number): boolean => lines.some(({ amount }, i) => (numbers[i] ?? 0) > factor * amount);
    if (NAV_WORDS.test(header) && LATER.test(header)) return { role: 'nav', says: 'could be the NAV too' };
    const whole = NAV_WORDS.test(header) || PIECES.test(header);
    return whole && differs(100)
      ? { says: 'is far larger than the NAV, which may be the price of one unit of the fund' }
      : undefined;
  };
