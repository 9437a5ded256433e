import type { BookedMoney, BookingVersion, BookingView, StatementTrade } from '@netround/contract';
import type { Cents } from '@netround/execution';
import { listed } from '../../platform/wording';
import type { StoredRebalance } from '../rebalances/rebalance.repository';
import { linesOf, type Part, type StoredAsset, type StoredBooking } from './booking.repository';

/** A close further than this factor from its reference price, either way, is more likely a slip than a market move. */
const ODD_CLOSE = 1.25;

export const inDollars = ({ amount, commission, fees }: Cents): BookedMoney => ({
  amount: amount / 100,
  commission: commission / 100,
  fees: fees / 100,
  netAmount: (amount + commission + fees) / 100,
});

export const sumOfCents = (all: readonly Cents[]): Cents => ({
  amount: all.reduce((sum, { amount }) => sum + amount, 0),
  commission: all.reduce((sum, { commission }) => sum + commission, 0),
  fees: all.reduce((sum, { fees }) => sum + fees, 0),
});

export const versionOf = ({ version, bookedAt, settlementDate }: StoredBooking): BookingVersion => ({
  version,
  replaces: version > 1 ? version - 1 : null,
  bookedAt: bookedAt.toISOString(),
  settlementDate,
});

export type Trade = Omit<StatementTrade, 'rebalanceId' | 'version'>;

/** A manager's booked lines that got any shares. */
export function* tradesOf(tradeDate: string, { assets, settlementDate }: StoredBooking, part: Part): Generator<Trade> {
  for (const line of linesOf(part)) {
    const { quantity, crossed } = line;
    if (quantity === 0) continue;
    const { symbol, buyPrice, sellPrice, referencePrice } = assets[line.asset];
    const [side, price] = quantity > 0 ? (['buy', buyPrice] as const) : (['sell', sellPrice] as const);
    const { account } = part;
    yield {
      tradeDate,
      settlementDate,
      account,
      symbol,
      side,
      quantity,
      crossed,
      price,
      referencePrice,
      ...inDollars(line),
    };
  }
}

/** For the firm's staff. `notes` are warnings about the request. */
export function bookingView({ tradeDate }: StoredRebalance, booking: StoredBooking, notes: string[] = []): BookingView {
  const { rebalanceId, reason, assets } = booking;
  return {
    ...versionOf(booking),
    rebalanceId,
    tradeDate,
    reason,
    totals: inDollars(sumOfCents(assets.flatMap(({ orders }) => orders))),
    crosses: assets
      .filter(({ crossed }) => crossed > 0)
      .map(({ symbol, crossed, crossPrice, basis, referencePrice }) => ({
        symbol,
        quantity: crossed,
        price: crossPrice,
        basis,
        referencePrice,
      })),
    tradeErrors: assets.flatMap(({ symbol, tradeError }) =>
      tradeError ? { symbol, quantity: tradeError.quantity, ...inDollars(tradeError) } : [],
    ),
    unclaimed: assets.flatMap(({ symbol, unclaimed }) => (unclaimed ? { symbol, atMost: unclaimed } : [])),
    warnings: [...notes, ...warningsOf(assets)],
  };
}

function warningsOf(assets: readonly StoredAsset[]): string[] {
  const about = (isSo: (asset: StoredAsset) => boolean, say: (symbols: string) => string): string[] => {
    const symbols = assets.filter(isSo).map(({ symbol }) => symbol);
    return symbols.length > 0 ? [say(listed(symbols))] : [];
  };
  return [
    ...about(
      ({ crossed, basis }) => crossed > 0 && basis === 'reference',
      (symbols) =>
        `No closing price was given for ${symbols}, so those crosses are at the reference price. To change that, give their closing prices when you book.`,
    ),
    ...about(
      ({ crossed, basis, crossPrice, referencePrice }) =>
        crossed > 0 &&
        basis === 'close' &&
        Math.max(crossPrice / referencePrice, referencePrice / crossPrice) > ODD_CLOSE,
      (symbols) => `The closing price of ${symbols} is far from the reference price. Check it.`,
    ),
    ...about(
      ({ orders }) => orders.some(({ filled, quantity }) => filled < quantity),
      (symbols) => `The orders in ${symbols} are not filled in full. A later fill makes a new version.`,
    ),
  ];
}
