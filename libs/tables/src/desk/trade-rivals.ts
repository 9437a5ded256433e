import { quote } from '../errors';
import { isCount, type Directed } from '../meaning/direction';
import { ABOUT } from '../meaning/headers';
import { profileOf, type Check, type Doubt, type Line, type Profile } from '../meaning/profile';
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
  'revised amended override approved corrected adjusted remaining leaves unfilled filled executed rounded final_(?:qty|quantity|trade|order)',
);
const NEVER_AMOUNTS = having(
  'prices? px ids? ref date time outstanding float adv volume cap costs? fees? commissions? rank score type',
);

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(Math.abs(a), Math.abs(b));

/** The trades as they were read, for other columns of numbers to be held against. */
interface Read {
  readonly title: string;
  readonly unit: TradeUnit;
  readonly directed: Directed;
  readonly amounts: readonly number[];
  readonly prices: readonly (number | undefined)[];
  /** The columns that say they are what is held. */
  readonly holdings: readonly (readonly (number | undefined)[])[];
  /** The header says that the column is the trade. A bare `Shares` or `Weight` may be what is held. */
  readonly explicit: boolean;
  readonly twoWay: boolean;
  /** A quantity with a side is how an order is written. Shares with a side is also how a holding and its advice are. */
  readonly order: boolean;
}

/** A column of numbers that was not read, with 0 for a gap. */
interface Rival {
  readonly header: string;
  readonly numbers: readonly number[];
  /** If its header or its cells give one. */
  readonly unit?: TradeUnit;
}

/** Another column of numbers that could be the trade, or that shows a trade to go the other way. */
export function otherAmounts(
  table: Table<TradeField>,
  lines: readonly Line[],
  { used, unit, chosen }: Traded,
  directed: Directed,
): Check {
  if (used.some((name) => table.isMapped(table.columns[name]))) return () => undefined;
  const { title } = used.map((name) => table.columns[name]).find(Boolean)!;
  const words = plainWords(title);
  const held = table.others.filter(
    (other) => ABOUT.holding.test(plainWords(other.title)) && !ABOUT.target.test(plainWords(other.title)),
  );
  const read: Read = {
    title,
    unit,
    directed,
    amounts: lines.map(({ amount }) => amount),
    prices: lines.map(({ row }) => table.peek(row, 'price', 'dollars')),
    holdings: held
      .slice(0, 4)
      .map((other) => profileOf(other, lines).numbers)
      .filter((numbers) => numbers !== undefined),
    explicit: used.length > 1 || ABOUT.change.test(words) || words.startsWith('signed'),
    twoWay: used.length > 1,
    order: directed === 'side' && /qty|quantity/.test(words),
  };
  const offered = new Set(
    (['shares', 'notional', 'weight', 'amount'] as const).map((name) => table.columns[name]?.index),
  );

  return (profile) => {
    if (!profile.numbers?.some(Boolean)) return undefined;
    const rival = {
      header: profile.header,
      numbers: profile.numbers.map((number) => number ?? 0),
      unit: unitOf(profile),
    };
    const passedOver = chosen && offered.has(profile.column.index) && (rival.unit ?? unit) !== unit;
    if (passedOver || repeats(rival, read)) return undefined;
    if (ABOUT.statement.test(rival.header) && !read.explicit && directed !== 'side' && read.holdings.length === 0)
      return showsHoldings(read);
    if (NEVER_AMOUNTS.test(rival.header)) return undefined;
    // Beside `Prior weight`, a `Weight` that is never negative is the new one.
    const earlier = ABOUT.holding.test(rival.header) && rival.header.endsWith(` ${words}`);
    if (
      earlier &&
      !read.explicit &&
      directed === 'nothing' &&
      !table.others.some((other) => ABOUT.target.test(plainWords(other.title)))
    )
      return showsHoldings(read);
    if (isTarget(rival) && !OVERRIDES.test(rival.header)) return targetDoubt(rival, read);
    if (!couldBeTrade(rival, read)) return undefined;
    if (read.twoWay) return { says: 'could hold trades too' };
    return { role: rival.unit ?? unit, says: `could be the trade, in place of ${quote(title)}` };
  };
}

const showsHoldings = ({ title }: Read): Doubt => ({
  says: `suggests that ${quote(title)} is what is held. A list has trades, not holdings`,
});

const isTarget = ({ header }: Rival): boolean =>
  ABOUT.target.test(header) && !ABOUT.statistic.test(header) && !ABOUT.change.test(header);

/** Whether a column has the same trades again: as they are, for one side only, or at their worth in dollars. */
function repeats({ header, numbers, unit: theirs }: Rival, { amounts, prices, unit, directed }: Read): boolean {
  if (directed === 'nothing' && numbers.some((number) => number < 0)) return false;
  const way = Number(/\bbuy/.test(header)) - Number(/\bsell/.test(header));
  const signed = numbers.some((number) => number < 0);
  const same = (number: number, amount: number): boolean =>
    way !== 0 ? number === 0 || near(way * Math.abs(number), amount) : near(number, signed ? amount : Math.abs(amount));
  if ((theirs ?? unit) === unit && numbers.every((number, i) => same(number, amounts[i]))) return true;
  const worth = (number: number, amount: number, price = NaN): boolean =>
    Math.abs(Math.abs(amount * price) - Math.abs(number)) <= 0.1 * Math.abs(number) + price;
  return (
    unit === 'shares' && !OVERRIDES.test(header) && numbers.every((number, i) => worth(number, amounts[i], prices[i]))
  );
}

/** A target is harmless where the trades lead to it from what is held, or plainly are trades. */
function targetDoubt({ numbers, unit }: Rival, read: Read): Doubt | undefined {
  const { amounts, holdings } = read;
  const leads = (held: Read['prices'], i: number, way: number): boolean =>
    near((held[i] ?? 0) + way * amounts[i], numbers[i]);
  if (holdings.some((held) => amounts.every((_, i) => leads(held, i, 1)))) return undefined;
  const unsigned =
    read.directed === 'nothing' &&
    holdings.length > 0 &&
    holdings.every((held) => amounts.some((amount, i) => amount > 0 && numbers[i] < (held[i] ?? 0)));
  if (unsigned || holdings.some((held) => amounts.some((amount, i) => amount !== 0 && leads(held, i, -1)))) {
    return { says: `shows a position to move the other way than ${quote(read.title)} does` };
  }
  const otherUnit = (unit ?? read.unit) !== read.unit;
  return read.explicit || (otherUnit && (read.order || holdings.length > 0)) ? undefined : showsHoldings(read);
}

function couldBeTrade({ header, numbers, unit }: Rival, read: Read): boolean {
  const sameUnit = (unit ?? read.unit) === read.unit;
  const signed = numbers.some((number) => number < 0);
  const signsAgree = numbers.every(
    (number, i) => Math.sign(number) === (signed ? Math.sign(read.amounts[i]) : Number(read.amounts[i] !== 0)),
  );
  const oneWay = /\b(buy|sell|short|cover|portion|fraction)\b/.test(header);
  const changes = ABOUT.change.test(header) && !/\b(day|1d|daily|ytd|mtd)\b/.test(header);

  if (OVERRIDES.test(header) && sameUnit && !ABOUT.holding.test(header) && !RATIO_WORDS.test(header)) return true;
  if (read.explicit) return (read.twoWay && oneWay && sameUnit) || (changes && signed && read.directed === 'nothing');
  if (changes) return oneWay || sameUnit || !signsAgree || !(read.order || (signed && read.directed === 'sign'));
  if (ABOUT.holding.test(header) || ABOUT.statistic.test(header) || /\b(benchmark|index)\b/.test(header)) return false;
  if (!ABOUT.amount.test(header) && (ABOUT.label.test(header) || isCount(numbers))) return false;

  const sized = unit !== undefined || couldBe(read.unit, numbers);
  if (read.directed === 'nothing' && (signed || header.includes('proceeds'))) return sized;
  // The worth of a number of shares is larger than that number, but for penny stocks.
  if (read.unit === 'shares' && !unit && /^(net |gross )?(amount|amt)$/.test(header)) {
    return 2 * numbers.filter((number, i) => Math.abs(number) >= Math.abs(read.amounts[i])).length <= numbers.length;
  }
  return sameUnit && sized;
}

/** The unit that a column's header or cells give it. */
function unitOf({ header, values, column }: Profile): TradeUnit | undefined {
  const written = values.map(({ row }) => writtenUnitOf(row.cells[column.index])).find(Boolean);
  if (RATIO_WORDS.test(header) || (written && written !== 'dollars')) return 'weight';
  if (MONEY_WORDS.test(header) || written) return 'notional';
  return SHARE_WORDS.test(header) ? 'shares' : undefined;
}

/** Whether numbers under a header that is not known are of the size that trades in a unit have. */
function couldBe(unit: TradeUnit, numbers: readonly number[]): boolean {
  const least = numbers.every(Number.isInteger) ? 3 : 100;
  return unit === 'weight' || numbers.some((number) => Math.abs(number) >= least);
}
