import { setImmediate } from 'node:timers/promises';
import type { BookingRequest } from '@netround/contract';
import { book, type Execution, Ledger, settlementDateOf, TRADE_ERROR } from '@netround/execution';
import type { Manager } from '../../firm/managers/manager.repository';
import { Problem } from '../../platform/problem';
import type { Released } from '../orders/orders.service';
import type { Frozen } from '../rebalances/frozen';
import type { Claims } from './booking-source';
import { numbersOf, packed, type Part, type StoredAsset, type Terms } from './booking.repository';

export interface DraftBooking extends Terms {
  readonly parts: Part[];
}

interface BookingFacts {
  readonly claims: Claims;
  readonly executions: readonly Execution[];
  readonly closes: ReadonlyMap<string, number>;
  /** In the order of their ids. */
  readonly managers: readonly Pick<Manager, 'id' | 'name' | 'account'>[];
}

/** A large booking takes seconds, so other firms' requests get a turn after this many assets. */
const ASSETS_AT_A_TIME = 25;

/** What booking a release would store. */
export async function draftBooking(
  { rebalance, frozen, orders }: Released,
  { claims, executions, closes, managers }: BookingFacts,
): Promise<DraftBooking> {
  const charges = new Ledger(executions).charges();
  const numbers = new Map(managers.map(({ id }): [string, number[]] => [id, []]));
  const assets: StoredAsset[] = [];
  const terms = { assets: frozen.assets, statement: claims.lines, orders, charges, closes, seed: rebalance.id };
  for (const { asset: j, lines, ...booked } of book(terms)) {
    for (const line of lines) numbers.get(line.managerId)?.push(...numbersOf({ ...line, asset: assets.length }));
    assets.push({
      ...booked,
      symbol: frozen.assets[j].symbol,
      referencePrice: frozen.assets[j].price,
      orders: [...booked.orders],
      tradeError: lines.find(({ managerId }) => managerId === TRADE_ERROR),
      unclaimed: claims.unclaimed?.[j] || undefined,
    });
    if (assets.length % ASSETS_AT_A_TIME === 0) await setImmediate();
  }
  return {
    settlementDate: settlementDateOf(rebalance.tradeDate),
    closes: assets.flatMap(({ symbol }): Terms['closes'] =>
      closes.has(symbol) ? [[symbol, closes.get(symbol)!]] : [],
    ),
    assets,
    parts: managers
      .filter(({ id }) => numbers.get(id)!.length > 0)
      .map(({ id, name, account }) => ({ managerId: id, name, account, lines: packed(numbers.get(id)!) })),
  };
}

/** A close further than this factor from its reference price, either way, is in cents, or of another stock. */
const ABSURD_CLOSE = 5;

/** The closing prices of a request, by the rebalance's own symbols. A file of closes may cover more than was traded. */
export function closesIn(
  { assets, indexOf, match, whyUnknown }: Frozen,
  { closingPrices = [] }: BookingRequest,
): { closes: [string, number][]; unknown: string[] } {
  const unknown: string[] = [];
  const closes = closingPrices.flatMap(({ symbol: written, price }, i): [string, number][] => {
    const found = match(written);
    if (!('symbol' in found)) return (unknown.push(whyUnknown(written)), []);
    const { symbol, price: reference } = assets[indexOf.get(found.symbol)!];
    if (Math.max(price / reference, reference / price) < ABSURD_CLOSE) return [[symbol, price]];
    const message = `${price} cannot be the close of ${symbol}, whose reference price is ${reference}. Check that it is in dollars`;
    throw Problem.of('absurd_amount', [{ field: `closingPrices[${i}].price`, symbol, message }]);
  });
  return { closes, unknown };
}
