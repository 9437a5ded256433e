import { Money, sumOf } from '../money';
import { isPlausibleCharge, type Report } from '../reports';
import { BadMessage, type Message } from './message';
import type { Tag } from './tags';
import { keyOf } from './trade';

type Name = keyof typeof Tag;
type Basis = 'amount' | 'share' | 'fraction';
type Traded = Pick<Report, 'quantity' | 'price'>;

const COMM_TYPES = new Map<string, Basis>(Object.entries({ 1: 'share', 2: 'fraction', 3: 'amount' }));
const FEE_BASES = new Map<string, Basis>(Object.entries({ 0: 'amount', 1: 'share', 2: 'fraction' }));

/** FIX writes 5% as 0.05. A rate of this or more was more likely written in percent or basis points. */
const HIGHEST_FRACTION = 0.01;
/** In dollars. More than this is an amount, or is in cents. */
const HIGHEST_PER_SHARE = 0.25;

/** The commission and the fees of a fill or a correction, in dollars. One that is in doubt is left out, with its reason. */
export function chargesIn(
  message: Message,
  traded: Traded,
): { charges: Pick<Report, 'commission' | 'fees'>; doubts: string[] } {
  const doubts: string[] = [];
  const attempt = (name: 'commission' | 'fees', read: () => Money | undefined): object => {
    try {
      const dollars = read();
      if (!dollars) return {};
      if (isPlausibleCharge(dollars, worthOf(traded))) return { [name]: dollars.toFixed() };
      doubts.push(`the ${name} would be more than the trade is worth`);
    } catch (error) {
      if (!(error instanceof BadMessage)) throw error;
      doubts.push(error.message);
    }
    return {};
  };
  const commission = attempt('commission', () => commissionIn(message, traded));
  return { charges: { ...commission, ...attempt('fees', () => feesIn(message, traded)) }, doubts };
}

const worthOf = ({ quantity = 0, price = 0 }: Traded): Money => new Money(price).times(quantity);

function commissionIn(message: Message, traded: Traded): Money | undefined {
  if (!message.has('Commission')) return undefined;
  const figure = figureIn(message, 'Commission', 'CommCurrency');
  if (figure.isZero()) return figure;
  // FIX gives CommType no default, and a rate for each share is as common as an amount.
  const basis = COMM_TYPES.get(message.required('CommType'));
  if (!basis) throw message.bad('CommType', 'must be 1, 2 or 3');
  return inDollars(message, 'Commission', figure, basis, traded);
}

function feesIn(message: Message, traded: Traded): Money | undefined {
  const entries = message.group('MiscFeeAmt', 'MiscFeeCurr', 'MiscFeeBasis');
  if (entries.length !== Number(message.optional('NoMiscFees') ?? 0))
    throw message.bad('NoMiscFees', 'is not the number of fees');
  const fees = entries.map((entry) => {
    const basis = FEE_BASES.get(entry.optional('MiscFeeBasis') ?? '0');
    if (!basis) throw entry.bad('MiscFeeBasis', 'must be 0, 1 or 2');
    return inDollars(entry, 'MiscFeeAmt', figureIn(entry, 'MiscFeeAmt', 'MiscFeeCurr'), basis, traded);
  });
  return fees.length > 0 ? sumOf(fees) : undefined;
}

function figureIn(message: Message, name: Name, currency: Name): Money {
  const text = message.required(name);
  if (!/^-?(\d+(\.\d*)?|\.\d+)$/.test(text)) throw message.bad(name, 'is not a number');
  const [figure, money = 'USD'] = [new Money(text), message.optional(currency)];
  if (money !== 'USD' && !figure.isZero()) throw message.bad(currency, `is ${money}`);
  return figure;
}

function inDollars(message: Message, name: Name, figure: Money, basis: Basis, traded: Traded): Money {
  if (basis === 'amount') return figure;
  if (basis === 'share' ? figure.abs().gt(HIGHEST_PER_SHARE) : figure.abs().gte(HIGHEST_FRACTION))
    throw message.bad(name, `is too large for ${basis === 'share' ? 'dollars a share' : 'a fraction of the value'}`);
  return figure.times(basis === 'share' ? (traded.quantity ?? 0) : worthOf(traded));
}

/** Of several reports of one trade only the first is booked, and a later one may be the one with the charges. */
export function withChargesShared(reports: readonly Report[]): Report[] {
  const tradeOf = ({ source, executionId, quantity, price }: Report): string =>
    keyOf(source, executionId, quantity, Number(price));
  const known = new Map<string, Pick<Report, 'commission' | 'fees'>>();
  for (const report of reports.filter(hasCharges))
    known.set(tradeOf(report), { ...chargesOf(report), ...known.get(tradeOf(report)) });
  return reports.map((report) => (known.size > 0 ? { ...known.get(tradeOf(report)), ...report } : report));
}

export const chargesOf = ({ commission, fees }: Report): Pick<Report, 'commission' | 'fees'> => ({
  ...(commission !== undefined && { commission }),
  ...(fees !== undefined && { fees }),
});

export const hasCharges = ({ commission, fees }: Report): boolean => (commission ?? fees) !== undefined;
