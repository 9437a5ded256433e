import { quote } from '../errors';
import { isCount, type Directed } from '../meaning/direction';
import { ABOUT } from '../meaning/headers';
import { profileOf, type Check, type Line, type Profile } from '../meaning/profile';
import { having, plainWords } from '../meaning/words';
import type { Table } from '../table/table';
import { writtenUnitOf } from '../values/numbers';
import type { TradeField, TradeUnit } from './trade-unit';

/** The columns that were read as the trades. */
export interface Traded {
  readonly used: readonly TradeField[];
  readonly unit: TradeUnit;
  /** The option `unit` picked them. */
  readonly chosen: boolean;
}

const MONEY_WORDS = having('usd dollars? notional value mv cash proceeds principal consideration');
const RATIO_WORDS = having('pct percent* bps weights? wt wgt');
const SHARE_WORDS = having('qty quantity shares? shs units');
/** These outdo even a column that calls itself the trade. */
const OVERRIDES = having(
  'revised amended override approved corrected adjusted final remaining leaves unfilled filled executed rounded',
);
const NEVER_AMOUNTS = having(
  'prices? px ids? ref date time outstanding float adv volume cap costs? fees? commissions? rank score type',
);

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(Math.abs(a), Math.abs(b));

/**
 * Another column of numbers that could be the trade. A bare `Shares` or `Weight` may be what is held, so beside it
 * every such column is a doubt, unless its header or its arithmetic shows what it is.
 */
export function otherAmounts(
  table: Table<TradeField>,
  lines: readonly Line[],
  traded: Traded,
  directed: Directed,
): Check {
  const { used, unit, chosen } = traded;
  const column = used.map((name) => table.columns[name]).find(Boolean)!;
  const title = plainWords(column.title);
  const mapped = used.some((name) => table.isMapped(table.columns[name]));
  const explicit = used.length > 1 || ABOUT.change.test(title) || /^signed/.test(title);
  // A quantity with a side is how an order is written. Shares with a side is also how a holding and its advice are.
  const order = directed === 'side' && /qty|quantity/.test(title);
  const offered = new Set(
    (['shares', 'notional', 'weight', 'amount'] as const).map((name) => table.columns[name]?.index),
  );
  const holdings = table.others
    .filter(({ title }) => ABOUT.holding.test(plainWords(title)))
    .slice(0, 4)
    .map((other) => profileOf(other, lines).numbers);
  const prices = lines.map(({ row }) => table.peek(row, 'price', 'dollars'));

  return (profile) => {
    const { header, numbers } = profile;
    if (!numbers || mapped || numbers.every((number) => !number)) return undefined;
    const every = (holds: (number: number, amount: number, i: number) => boolean): boolean =>
      lines.every(({ amount }, i) => holds(numbers[i] ?? 0, amount, i));
    const negative = numbers.some((number) => Number(number) < 0);
    const signsAgree = every((number, amount) =>
      negative ? number * amount >= 0 && !number === !amount : !number === !amount,
    );
    // The same trades again: as they are, for one side only, or at their worth in dollars.
    if (
      every((number, amount) => near(Math.abs(number), Math.abs(amount)) || number === 0) &&
      (!negative || directed !== 'nothing')
    ) {
      const way = /\bsell/.test(header) ? -1 : /\bbuy/.test(header) ? 1 : 0;
      const sameWay = /\bbuy.*sell/.test(header) || every((number, amount) => number === 0 || way * amount >= 0);
      if (sameWay && (signsAgree || way !== 0)) return undefined;
    }
    const worth = (number: number, amount: number, i: number): boolean =>
      Math.abs(Math.abs(amount * Number(prices[i])) - Math.abs(number)) <= 0.1 * Math.abs(number) + Number(prices[i]);
    if (unit === 'shares' && !OVERRIDES.test(header) && every(worth) && (!negative || directed !== 'nothing'))
      return undefined;

    const theirs = unitOf(profile);
    const role = theirs ?? (offered.has(profile.column.index) ? 'amount' : unit);
    const doubt = { role, says: `could be the trade, in place of ${quote(column.title)}` };
    if (NEVER_AMOUNTS.test(header)) return undefined;
    const sameUnit = (theirs ?? unit) === unit;
    if (OVERRIDES.test(header) && !ABOUT.holding.test(header) && !/position|holding|weight/.test(header) && sameUnit)
      return doubt;
    if (explicit)
      return used.length > 1 && /\b(buy|sell|short|cover)/.test(header) && sameUnit
        ? { says: 'could hold trades too' }
        : undefined;
    if (chosen && offered.has(profile.column.index) && !sameUnit) return undefined;

    if (ABOUT.change.test(header) && !/\b(day|1d|daily|ytd|mtd)\b/.test(header)) {
      return !sameUnit && signsAgree && (order || (negative && directed === 'sign')) ? undefined : doubt;
    }
    if (ABOUT.target.test(header) && !ABOUT.statistic.test(header)) {
      const follows = holdings.some(
        (held) => held && every((target, amount, i) => near((held[i] ?? 0) + amount, target)),
      );
      if (follows || (!sameUnit && (order || holdings.some(Boolean)))) return undefined;
      return { says: `is a target, so ${quote(column.title)} may be what is held. A list has trades, not holdings` };
    }
    if (ABOUT.holding.test(header)) return undefined;
    if (!ABOUT.amount.test(header) && (ABOUT.statistic.test(header) || ABOUT.label.test(header) || isCount(numbers)))
      return undefined;
    if (ABOUT.statistic.test(header) || /\b(benchmark|index)\b/.test(header)) return undefined;
    if (directed === 'nothing' && negative && (theirs || couldBe(unit, numbers))) return doubt;
    // The worth of a number of shares is larger than that number, but for penny stocks.
    if (unit === 'shares' && /^(amount|amt)$/.test(header) && !theirs) {
      return 2 * lines.filter(({ amount }, i) => Math.abs(numbers[i] ?? 0) >= Math.abs(amount)).length > lines.length
        ? undefined
        : doubt;
    }
    return sameUnit && (theirs || couldBe(unit, numbers)) ? doubt : undefined;
  };
}

/** The unit that a column's header or cells give it. */
function unitOf({ header, values, column }: Profile): TradeUnit | undefined {
  const written = values.map(({ row }) => writtenUnitOf(row.cells[column.index])).find(Boolean);
  if (RATIO_WORDS.test(header) || (written && written !== 'dollars')) return 'weight';
  if (MONEY_WORDS.test(header) || written) return 'notional';
  return SHARE_WORDS.test(header) ? 'shares' : undefined;
}

/** Whether numbers under a header that is not known are of the size that trades in a unit have. */
function couldBe(unit: TradeUnit, numbers: readonly (number | undefined)[]): boolean {
  if (unit === 'weight') return true;
  return (
    numbers.every((number = 0) => Number.isInteger(number)) || numbers.some((number = 0) => Math.abs(number) >= 100)
  );
}
