import { type Side, SIDES } from '../orders';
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
const SELL_SHORT_EXEMPT = '6';

/** By a TradeCaptureReport's TradeReportTransType. Release (3) changes nothing about a trade. */
const CAPTURE_ACTIONS = new Map<string, Kind | 'status'>(
  Object.entries({ 1: 'cancel', 2: 'correction', 3: 'status', 4: 'cancel', 5: 'cancel' }),
);

/** By TradeReportType. The others are alleged, declined or pending trades, and addenda. */
const CAPTURE_TYPES = new Map<string, Kind>(
  Object.entries({ 0: 'fill', 2: 'fill', 5: 'correction', 6: 'cancel', 7: 'cancel' }),
);

export const isCapture = (message: Message): boolean => message.optional('MsgType') === 'AE';

/** The id of a trade. A TradeCaptureReport's ExecID names the fill, even where the report corrects or cancels it. */
export function executionIdOf(message: Message, kind: Kind): string {
  if (!isCapture(message)) return message.required('ExecID');
  return (kind === 'fill' ? message.optional('ExecID') : undefined) ?? message.required('TradeReportID');
}

/** `captured` has the id of each TradeCaptureReport so far, by its TradeReportID. */
function referenceIn(message: Message, captured: ReadonlyMap<string, string>): string {
  if (!isCapture(message)) return message.required('ExecRefID');
  const known = captured.get(message.optional('TradeReportRefID') ?? '');
  return known ?? message.optional('ExecRefID') ?? message.optional('ExecID') ?? message.required('TradeReportRefID');
}

/** An ExecutionReport (8) or a TradeCaptureReport (AE) as a fill, a correction or a cancel, less its order id. */
export function reportIn(message: Message, kind: Kind, captured: ReadonlyMap<string, string>): Report {
  const report = { executionId: executionIdOf(message, kind), symbol: symbolOf(message), side: sideOf(message) };
  const reference = kind === 'fill' ? undefined : referenceIn(message, captured);
  const quantity = kind === 'cancel' ? 0 : Number(message.decimal('LastQty'));
  if (reference !== undefined && quantity === 0) return { ...report, cancels: reference };

  const currency = message.optional('Currency') ?? 'USD';
  if (currency !== 'USD') throw message.bad('Currency', `is ${currency}, and prices here are in USD`);
  return { corrects: reference, quantity, price: message.decimal('LastPx'), ...report };
}

/** Nothing if the message reports no trade. */
export const kindOf = (message: Message): Kind | undefined =>
  isCapture(message) ? captureKind(message) : executionKind(message);

function captureKind(message: Message): Kind | undefined {
  const type = CAPTURE_TYPES.get(message.optional('TradeReportType') ?? '0');
  const action = CAPTURE_ACTIONS.get(message.optional('TradeReportTransType') ?? '');
  if (!type || action === 'status') return undefined;
  // Many venues give a plain trade the ExecType 0.
  const execType = message.optional('ExecType') ?? '0';
  const kinds = [type, action, execType === '0' ? 'fill' : execType === '4' ? 'cancel' : KINDS.get(execType)];
  return kinds.includes('cancel') ? 'cancel' : kinds.includes('correction') ? 'correction' : kinds[2];
}

function executionKind(message: Message): Kind | undefined {
  const transaction = TRANSACTIONS.get(message.optional('ExecTransType') ?? '');
  if (transaction) return transaction === 'status' ? undefined : transaction;
  const type = message.required('ExecType');
  if (!KINDS.has(type) && !ORDER_EVENT.test(type)) throw message.bad('ExecType', `is ${type}, which FIX does not have`);
  return KINDS.get(type);
}

export function symbolOf(message: Message): string | undefined {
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
