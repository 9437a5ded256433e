import { Decimal } from 'decimal.js';
import { quote } from '../errors';
import { nameOf } from '../meaning/judge';
import { squash } from '../table/columns';
import { chargeColumns, chargeOf, type ChargeColumn, type Trade } from './charge-columns';
import type { ChargeRole, Fills } from './fill-layout';

/** Dollars for one execution, as exact decimals, paid if above zero. One that the row does not give is absent. */
export interface Charges {
  readonly commission?: string;
  readonly fees?: string;
}

const NEGATIVE = { commission: 'negativeCommission', fees: 'negativeFees' } as const;
const INTERACTIVE_BROKERS = /^(ib(commission|execid|orderid)|clientaccountid|conid|commfee)$/;
/** No charge is more than this share of its trade's value, unless it is a broker's minimum, in dollars. */
const [LARGEST_SHARE, LARGEST_MINIMUM] = [0.05, 100];
/** In dollars a share: no broker charges less than the first, and none more than the second. */
const [LEAST_RATE, HIGHEST_RATE] = [0.0005, 0.1];

const ZERO = new Decimal(0);
const sumOf = (all: readonly (Decimal | undefined)[]): Decimal =>
  all.reduce<Decimal>((sum, one) => (one ? sum.plus(one) : sum), ZERO);
const isSure = ({ doubt }: ChargeColumn): boolean => doubt === undefined;
const hasNegative = ({ dollars }: ChargeColumn): boolean => dollars.some((one) => one?.lt(0));

/**
 * The commission and the fees of each trade. A column that is in doubt is left out with a warning, since the trades are
 * right without it. If the mapping asked for that column, the file is refused.
 */
export function readCharges(table: Fills, trades: readonly Trade[]): Charges[] {
  const found = chargeColumns(table, trades);
  const guessed = found.filter((charge) => isSure(charge) && !table.isMapped(charge.column));
  settleSigns(table, found, guessed);
  for (const charge of guessed) if (isSure(charge)) doubtRates(charge, trades);
  const counted = withoutTotals(found.filter(isSure), guessed);
  for (const name of ['commission', 'fees'] as const) doubtSize(ofCharge(counted, name), trades);

  const read = counted.filter(isSure);
  for (const { column, role } of read) table.claim(column, role);
  for (const charge of found) if (!isSure(charge)) tell(table, charge, read);
  const [commission, fees] = [ofCharge(read, 'commission'), ofCharge(read, 'fees')];
  return trades.map((_, i) => ({ ...paid('commission', commission, i), ...paid('fees', fees, i) }));
}

const ofCharge = (all: readonly ChargeColumn[], name: keyof Charges): ChargeColumn[] =>
  all.filter((charge) => isSure(charge) && chargeOf(charge.role) === name);

function paid(name: keyof Charges, columns: readonly ChargeColumn[], i: number): Charges {
  const given = columns.flatMap(
    ({ role, dollars }) => (role === NEGATIVE[name] ? dollars[i]?.neg() : dollars[i]) ?? [],
  );
  return given.length > 0 ? { [name]: sumOf(given).toFixed() } : {};
}

/** A figure below zero is a charge to Interactive Brokers, and a rebate to most others. */
function settleSigns(table: Fills, found: readonly ChargeColumn[], guessed: readonly ChargeColumn[]): void {
  const headers = table.readings().map(({ header }) => squash(header));
  const total = sumOf(guessed.map(({ dollars }) => sumOf(dollars)));
  const areNegative =
    headers.includes('ibcommission') || (headers.some((header) => INTERACTIVE_BROKERS.test(header)) && total.lt(0));
  const arePositive = found.some(
    (charge) => charge.role === 'commission' && !hasNegative(charge) && sumOf(charge.dollars).gt(0),
  );
  for (const charge of found.filter(isSure)) {
    const { role, dollars } = charge;
    const remedy = NEGATIVE[chargeOf(role)];
    const isGuessed = guessed.includes(charge);
    if (isGuessed && areNegative) charge.role = remedy;
    else if (isGuessed ? hasNegative(charge) && !(role === 'fees' && arePositive) : isAllRebate(role, dollars))
      Object.assign(charge, { remedy, doubt: 'has figures below zero, which may be charges or rebates' });
  }
}

const isAllRebate = (role: ChargeRole, dollars: ChargeColumn['dollars']): boolean =>
  role.startsWith('commission') && sumOf(dollars).lt(0) && !dollars.some((one) => one?.gt(0));

/** Under a bare `Commission`, 0.005 on every row is a rate. */
function doubtRates(charge: ChargeColumn, trades: readonly Trade[]): void {
  const given = trades.flatMap(({ quantity }, i) => {
    const dollars = Math.abs(charge.dollars[i]?.toNumber() ?? 0);
    return dollars > 0 ? { quantity, dollars } : [];
  });
  const isConstant =
    given.every(({ dollars }) => dollars === given[0].dollars) &&
    given.some(({ quantity }) => quantity !== given[0].quantity);
  const isCommission = chargeOf(charge.role) === 'commission';
  const isRate = isCommission
    ? (isConstant || given.every(({ dollars }) => dollars <= HIGHEST_RATE)) &&
      given.some(({ quantity, dollars }) => dollars / quantity < LEAST_RATE)
    : isConstant && given[0].dollars < 0.01;
  if (!isRate) return;
  charge.doubt = 'does not grow with the trades, so it may be a rate';
  charge.remedy = isCommission && given[0].dollars <= HIGHEST_RATE ? 'commissionPerShare' : charge.role;
}

/** `Total fees` beside its parts would count them twice. */
function withoutTotals(sure: readonly ChargeColumn[], guessed: readonly ChargeColumn[]): ChargeColumn[] {
  let counted = [...sure];
  for (const whole of sure.filter((charge) => guessed.includes(charge))) {
    const [header, name] = [squash(whole.column.title), chargeOf(whole.role)];
    const rest = counted.filter((charge) => charge !== whole && sumOf(charge.dollars).abs().gt(0));
    const alike = ofCharge(rest, name);
    const isSumOf = (parts: readonly ChargeColumn[]): boolean =>
      parts.length > 0 &&
      whole.dollars.every((one = ZERO, i) =>
        one
          .minus(sumOf(parts.map(({ dollars }) => dollars[i])))
          .abs()
          .lt(0.005),
      );
    const isTotal = header.startsWith('total');
    const isGeneral = isTotal || name === 'commission' || /^fees?(usd)?$/.test(header);
    if ((isGeneral && isSumOf(alike)) || (isTotal && isSumOf(rest))) counted = counted.filter((one) => one !== whole);
    else if (alike.length > 0 && (isTotal || name === 'commission')) overlaps(whole, alike[0]);
    else if (isTotal && name === 'fees' && rest.length > 0 && covers(whole, rest[0])) overlaps(whole, rest[0]);
  }
  return counted;
}

const covers = (whole: ChargeColumn, part: ChargeColumn): boolean =>
  whole.dollars.every((one = ZERO, i) => one.abs().gte(part.dollars[i]?.abs() ?? 0));

function overlaps(charge: ChargeColumn, other: ChargeColumn): void {
  Object.assign(charge, { remedy: charge.role, doubt: `may overlap with ${quote(other.column.title)}` });
}

function doubtSize(columns: readonly ChargeColumn[], trades: readonly Trade[]): void {
  if (columns.length === 0) return;
  const odd = trades.find(({ quantity, price }, i) =>
    sumOf(columns.map(({ dollars }) => dollars[i]?.abs())).gt(
      Math.max(LARGEST_SHARE * quantity * Number(price), LARGEST_MINIMUM),
    ),
  );
  if (!odd) return;
  for (const charge of columns)
    charge.doubt = `makes the charge on row ${odd.row.number} more than ${100 * LARGEST_SHARE}% of the trade`;
}

function tell(
  table: Fills,
  { column, role, dollars, doubt, remedy }: ChargeColumn,
  read: readonly ChargeColumn[],
): void {
  // A rate beside the dollars that it comes to says nothing more.
  const isRate = dollars.length === 0 && /rate|pershare|bps|pct/.test(squash(column.title));
  if (isRate && !table.isMapped(column) && ofCharge(read, chargeOf(role)).length > 0) return;
  const ignore = table.mappingFor(column, 'ignore');
  const fix = remedy
    ? `Set the option mapping to ${table.mappingFor(column, remedy)} if that is what it holds, or to ${ignore}`
    : `Correct the file, or set the option mapping to ${ignore}`;
  const subject = `column ${nameOf(column)} ${doubt}`;
  if (!table.isMapped(column)) return table.report.warn(`${subject}. Its charges are left out. ${fix}`);
  table.report.add({ row: table.headerRow, column: column.title, option: 'mapping', message: `${subject}. ${fix}` });
}
