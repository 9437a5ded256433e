import { isOrderId, type Side, SIDES } from '../orders';
import type { Execution, Report } from '../reports';
import type { Message } from './message';
import { SIDE_CODES } from './tags';

type Kind = Execution['kind'];

/** By ExecType. 1 and 2 are FIX 4.2's partial fill and fill, which brokers still send. */
const KINDS = new Map<string, Kind>(Object.entries({ F: 'fill', G: 'correction', H: 'cancel', 1: 'fill', 2: 'fill' }));

/** By FIX 4.2's ExecTransType, which overrules ExecType. A status only repeats what was sent before. */
const TRANSACTIONS = new Map<string, Kind | 'status'>(Object.entries({ 1: 'cancel', 2: 'correction', 3: 'status' }));

/** The other ExecTypes tell of an order, and move no shares: new, replaced, expired and so on. */
const ORDER_EVENT = /^[03-9A-EI-N]$/;
const REJECTED = '8';
const SELL_SHORT_EXEMPT = '6';

/** An ExecutionReport (8) as a fill, a correction or a cancel. Nothing if it reports no trade. */
export function reportIn(message: Message): Report | undefined {
  const kind = kindOf(message);
  if (!kind) return undefined;
  const report = {
    executionId: message.required('ExecID'),
    orderId: orderIdOf(message),
    symbol: symbolOf(message),
    side: sideOf(message),
  };
  if (kind === 'cancel') return { ...report, cancels: message.required('ExecRefID') };

  const currency = message.optional('Currency') ?? 'USD';
  if (currency !== 'USD') throw message.bad('Currency', `is ${currency}, and prices here are in USD`);
  const corrects = kind === 'correction' ? message.required('ExecRefID') : undefined;
  return { ...report, corrects, quantity: Number(message.decimal('LastQty')), price: message.decimal('LastPx') };
}

/** The order that an ExecutionReport rejects, if it does. */
export const rejectionIn = (message: Message): string | undefined =>
  message.optional('ExecType') === REJECTED ? orderIdOf(message) : undefined;

function kindOf(message: Message): Kind | undefined {
  const transaction = TRANSACTIONS.get(message.optional('ExecTransType') ?? '');
  if (transaction) return transaction === 'status' ? undefined : transaction;
  const type = message.required('ExecType');
  if (!KINDS.has(type) && !ORDER_EVENT.test(type)) throw message.bad('ExecType', `is ${type}, which FIX does not have`);
  return KINDS.get(type);
}

/** An OMS that replaces or slices an order gives it a new ClOrdID, and keeps ours in another field. */
function orderIdOf(message: Message): string | undefined {
  const ids = (['ClOrdID', 'OrigClOrdID', 'SecondaryClOrdID'] as const).map((name) => message.optional(name));
  return ids.find((id) => id && isOrderId(id)) ?? ids[0];
}

function symbolOf(message: Message): string | undefined {
  const [symbol, suffix] = [message.optional('Symbol'), message.optional('SymbolSfx')];
  if (symbol === undefined || symbol === '[N/A]') return undefined;
  return suffix ? `${symbol}.${suffix}` : symbol;
}

function sideOf(message: Message): Side | undefined {
  const code = message.optional('Side');
  if (code === undefined) return undefined;
  const side = code === SELL_SHORT_EXEMPT ? 'sell_short' : SIDES.find((side) => SIDE_CODES[side] === code);
  if (!side) throw message.bad('Side', `is ${code}, and must be 1, 2 or 5`);
  return side;
}
