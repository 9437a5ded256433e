import { Decimal } from 'decimal.js';
import { BadValue, quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { ABOUT } from '../meaning/headers';
import { exactly, having, IS_FOREIGN_MONEY, plainWords } from '../meaning/words';
import { findColumns, squash, type Column } from '../table/columns';
import { measured, unitOf } from '../table/measure';
import { isGap } from '../values/text';
import { CHARGE_ROLES, FILLS_LAYOUT, type ChargeRole, type Fills } from './fill-layout';

/** A row that reports shares traded. */
export interface Trade {
  readonly row: Row;
  readonly quantity: number;
  readonly price: string;
}

/** A column of commissions or fees. */
export interface ChargeColumn {
  readonly column: Column;
  role: ChargeRole;
  /** For each trade, in dollars, with the sign as written. */
  readonly dollars: readonly (Decimal | undefined)[];
  /** Why it cannot be taken as it stands. It follows the column's name in a sentence. */
  doubt?: string;
  /** The role that would most likely settle the doubt. Without one, no mapping can. */
  remedy?: ChargeRole;
}

export const chargeOf = (role: ChargeRole): 'commission' | 'fees' => (/fees/i.test(role) ? 'fees' : 'commission');

const COMMISSION = having(
  '*commissions? comms? brokerage courtage provision* comisi* comissão commissione corretaje corretagem 手数料 佣金',
);
const FEE = having('fees? tax taxes charges? levy duty frais *gebühr* spesen *steuer gastos impuestos? spese kosten');
const BASIS = having('type basis method units?');
const IS_ABSOLUTE = exactly('absolute abs flat amount total usd dollars? cash');
const PER_SHARE = having('per_(?:share|sh|shr|unit) share sh cps');

/** Whether a header, as `plainWords` gives it, speaks of a commission or a fee. */
export const isAboutCharges = (header: string): boolean => COMMISSION.test(header) || FEE.test(header);

/** Every column that the mapping or its header makes a charge, and those that only look like one, with a doubt. */
export function chargeColumns(table: Fills, trades: readonly Trade[]): ChargeColumn[] {
  const mapped = CHARGE_ROLES.flatMap((role) => table.mapped(role).map((column) => read(table, column, role, trades)));
  const named = table.others.flatMap((column): ChargeColumn | [] => {
    for (const role of ['commission', 'fees'] as const) {
      const [found] = findColumns([column.title], FILLS_LAYOUT.fields[role]);
      if (found) return read(table, { ...found, index: column.index }, role, trades);
    }
    return lookalike(column, trades) ?? [];
  });
  return [...mapped, ...named];
}

function read(table: Fills, column: Column, role: ChargeRole, trades: readonly Trade[]): ChargeColumn {
  const doubted = (doubt: string, remedy?: ChargeRole): ChargeColumn => ({
    column,
    role,
    dollars: [],
    doubt,
    remedy,
  });
  const header = plainWords(column.title);
  if (/[€£¥]/.test(column.title) || header.split(' ').some((word) => IS_FOREIGN_MONEY.test(word)))
    return doubted('is not in dollars, and nothing is converted');
  if (/\b(cents?|cps|mils?)\b/.test(header)) return doubted('is not in dollars');
  if (PER_SHARE.test(header) && role !== 'commissionPerShare')
    return doubted('is a rate for each share', chargeOf(role) === 'fees' ? undefined : 'commissionPerShare');

  const currency = companion(table, role, trades, ABOUT.currency, (words) => /^(us )?usd$/.test(words));
  if (currency) return doubted(`is not in dollars: ${currency}, and nothing is converted`);
  // FIX's CommType has 3 for an amount, and its MiscFeeBasis has 0.
  const isAmount = (words: string): boolean => IS_ABSOLUTE.test(words) || words === (role === 'fees' ? '0' : '3');
  const basis = !table.isMapped(column) && companion(table, role, trades, BASIS, isAmount);
  if (basis) return doubted(`may be a rate: ${basis}`, role);

  try {
    return { column, role, dollars: trades.map((trade) => dollarsIn(table, column, role, trade)) };
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    return doubted(`cannot be read: ${error.message}`);
  }
}

/** A figure in percent or basis points is a share of the trade's value. */
function dollarsIn(
  table: Fills,
  column: Column,
  role: ChargeRole,
  { row, quantity, price }: Trade,
): Decimal | undefined {
  const figure = table.figureAt(row, column);
  if (!figure) return undefined;
  const isRatio = (unitOf(figure, column) ?? 'dollars') !== 'dollars';
  const number = new Decimal(measured(figure, column, 'any'));
  if (isRatio) return number.times(price).times(quantity);
  return role === 'commissionPerShare' ? number.times(quantity) : number;
}

/** What another column, such as `Commission currency`, says against taking a charge for dollars. */
function companion(
  table: Fills,
  role: ChargeRole,
  trades: readonly Trade[],
  about: RegExp,
  isFine: (words: string) => boolean,
): string | undefined {
  const own = chargeOf(role) === 'fees' ? FEE : COMMISSION;
  for (const { title, index } of table.others) {
    const header = plainWords(title);
    // One currency column often serves every charge.
    const applies = own.test(header) || (about === ABOUT.currency && isAboutCharges(header));
    if (!applies || !about.test(header)) continue;
    const odd = trades.find(({ row: { cells } }) => !isGap(cells[index]) && !isFine(plainWords(textOf(cells[index]))));
    if (odd) return `${quote(title)} says ${quote(textOf(odd.row.cells[index]))}`;
  }
  return undefined;
}

/** Interactive Brokers gives these beside `Commission`, which is their sum. */
const PART_OF_COMMISSION = /^(broker(execution|clearing)|thirdparty\w+|other)commission$/;

/** A column of figures under a header such as `Commission rate`, `Fees (EUR)` or `Cum commission`. */
function lookalike(column: Column, trades: readonly Trade[]): ChargeColumn | undefined {
  const header = plainWords(column.title);
  const role = COMMISSION.test(header) ? 'commission' : FEE.test(header) ? 'fees' : undefined;
  const isOther = BASIS.test(header) || /\b(net|id|lot|code|date|currency|ccy|price)\b/.test(header);
  if (!role || (isOther && !PER_SHARE.test(header)) || PART_OF_COMMISSION.test(squash(column.title))) return undefined;
  if (!trades.some(({ row }) => /[1-9]/.test(textOf(row.cells[column.index])))) return undefined;
  if (/\b(cents?|cps|mils?)\b/.test(header)) return { column, role, dollars: [], doubt: 'is not in dollars' };
  const remedy = PER_SHARE.test(header) && role === 'commission' ? 'commissionPerShare' : role;
  return { column, role, dollars: [], doubt: 'may not be the dollars paid for each execution', remedy };
}
