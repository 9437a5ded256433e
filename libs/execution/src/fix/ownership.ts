import { DateTime } from 'luxon';
import { exchangeDate } from '../calendar/calendar';
import { isOrderId, type Order } from '../orders';
import { OrderIndex } from '../reports';
import type { KnownSymbol } from '../symbols';
import { symbolOf } from './execution-report';
import { BadMessage, type Message } from './message';
import { SIDE_CODES, Tag } from './tags';
import { dateOf } from './write';

/** The rebalance that a log is read for. */
export interface ReleasedOrders {
  readonly tradeDate: string;
  readonly orders: readonly Order[];
  readonly assets?: readonly KnownSymbol[];
}

/** What ties a message to the rebalance. */
export interface Claim {
  readonly orderId?: string;
  /** The stock, as its order writes it. */
  readonly stock: string;
  /** The shares that the rebalance has ordered in it. */
  readonly ordered?: number;
  /** Why the message is about someone else's order, if it is. */
  readonly foreign?: string;
}

/** FIX's common and preferred stock, and what brokers write for them. */
const STOCK_TYPE = /^(CS|PS|NONE|MF|STK|STOCK|COMMON|PREFERRED|EQUITY|EQ|ETF|ETP|ADR|REIT)$/i;
/** ISO 10962's debt, futures, options, swaps and forwards. */
const OTHER_CFI = /^[DFOHSJ]/;

/** An OMS that replaces or slices an order gives it a new ClOrdID, and keeps ours in another field. */
const orderIdsIn = (message: Message): string[] =>
  (['ClOrdID', 'OrigClOrdID', 'SecondaryClOrdID'] as const).flatMap((name) => message.optional(name) ?? []);

/** Tells the rebalance's own executions from the rest of a session. With no rebalance to go by, all are its own. */
export class Ownership {
  private readonly index?: OrderIndex;
  private readonly accounts: Set<string>;

  /** With no `accounts`, the firm's are those that `messages` show beside the rebalance's order ids. */
  constructor(
    messages: readonly Message[],
    private readonly released?: ReleasedOrders,
    accounts?: readonly string[],
  ) {
    this.index = released && new OrderIndex(released.orders, released.assets);
    this.accounts = new Set(accounts ?? messages.flatMap((message) => this.ownAccountsIn(message)));
  }

  get knowsAccounts(): boolean {
    return this.accounts.size > 0;
  }

  claimOf(message: Message): Claim {
    const [ids, symbol] = [orderIdsIn(message), symbolOf(message)];
    const own = this.ownIdIn(message);
    const orderId = own ?? ids[0];
    if (!this.index) return { orderId, stock: symbol ?? orderId ?? '' };

    const stock = this.index.candidates({ orderId, symbol })[0]?.symbol;
    const orders = this.index.candidates({ symbol: stock });
    const claim = { orderId, stock: stock ?? '', ordered: orders.reduce((sum, { quantity }) => sum + quantity, 0) };
    if (own !== undefined) return claim;
    if (orderId !== undefined) return { ...claim, foreign: `order ${orderId}` };

    const [account, side] = [message.optional('Account'), message.optional('Side')];
    const isBuy = side === SIDE_CODES.buy;
    const foreign =
      (account !== undefined && this.knowsAccounts && !this.accounts.has(account) && `account ${account}`) ||
      (symbol !== undefined && stock === undefined && `no order in ${symbol}`) ||
      (side !== undefined &&
        orders.some((order) => (order.side === 'buy') !== isBuy) &&
        `${stock} on the other side`) ||
      otherInstrumentIn(message);
    return { ...claim, foreign };
  }

  /** The rebalance's side of a trade between two. */
  sideOf(message: Message): Message {
    const sides = message.sides();
    if (sides.length === 1) return message;
    const isKnown = (side: Message): boolean =>
      this.ownIdIn(side) !== undefined || this.accounts.has(side.optional('Account') ?? '');
    const known = sides.filter(isKnown);
    if (known.length === 1) return known[0];
    const named = sides.find((side) => orderIdsIn(side).length > 0);
    if (known.length === 0 && named) return named;
    if (sides.every((side) => this.claimOf(side).foreign)) return sides[0];
    throw new BadMessage("the trade has two sides, and no ClOrdID (11) or account shows which is the firm's");
  }

  /** Refuses a trade of another instrument or day. Answers with its date if that is only doubtful. */
  check(message: Message, isFill: boolean): string | undefined {
    const instrument = otherInstrumentIn(message);
    if (instrument) throw new BadMessage(`it has ${instrument}, and the orders are in stock`);
    if (!this.released) return undefined;

    const expected = dateOf(this.released.tradeDate);
    const stated = message.optional('TradeDate')?.replaceAll('-', '');
    const date = stated ?? (isFill ? exchangeDateIn(message) : undefined) ?? expected;
    if (date === expected) return undefined;
    // A rebalance may be back-dated, and an order id ties a fill to it more firmly than a clock does.
    const doubts = [this.ownIdIn(message) === undefined, date < expected, stated !== undefined];
    if (doubts.filter(Boolean).length < 2) return date;
    const complaint = `gives the date ${date}, and the rebalance trades on ${expected}. Send only that day's messages`;
    throw message.bad(stated === undefined ? 'TransactTime' : 'TradeDate', complaint);
  }

  private ownIdIn(message: Message): string | undefined {
    return orderIdsIn(message).find((id) => this.index?.has(id) ?? isOrderId(id));
  }

  private ownAccountsIn(message: Message): string[] {
    try {
      return message.sides().flatMap((side) => (this.ownIdIn(side) && side.optional('Account')) ?? []);
    } catch (error) {
      // A list of orders has these fields many times. Any other fault is named when the message is read.
      if (error instanceof BadMessage) return [];
      throw error;
    }
  }
}

/** The field that shows a message to be about something other than a stock. */
function otherInstrumentIn(message: Message): string | undefined {
  const [type, cfi] = [message.optional('SecurityType'), message.optional('CFICode')];
  if (type !== undefined && !STOCK_TYPE.test(type)) return `SecurityType (167) ${type}`;
  if (cfi !== undefined && OTHER_CFI.test(cfi)) return `CFICode (461) ${cfi}`;
  // Some engines send these as 0 for a stock.
  const term = (['StrikePrice', 'MaturityMonthYear'] as const).find((name) =>
    /[1-9]/.test(message.optional(name) ?? ''),
  );
  return term && `a ${term} (${Tag[term]})`;
}

/** The exchange's date at TransactTime, which is in UTC. */
function exchangeDateIn(message: Message): string | undefined {
  const [, day, hour] = /^(\d{8})-(\d\d):/.exec(message.optional('TransactTime') ?? '') ?? [];
  // New York's midnight is at 04:00 or 05:00 UTC.
  if (!day || hour >= '05') return day;
  const time = DateTime.fromISO(`${day}T${hour}`, { zone: 'utc' });
  return time.isValid ? dateOf(exchangeDate(time.toJSDate())) : undefined;
}
