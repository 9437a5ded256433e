import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { SealedFills } from '@netround/contract';
import { executedOf } from '@netround/execution';
import { fractionsOf, type Gross, netLines, netWithinLimits, readSides, claimsOf } from '@netround/sealing';
import type { FirmCaller } from '../../platform/caller';
import { type BookingSource, BookingSources, type Claims } from '../books/booking-source';
import { BookingRepository } from '../books/booking.repository';
import { type LineSource, LineSources, type WantedLines } from '../orders/line-source';
import { OrdersService, type Released } from '../orders/orders.service';
import type { Frozen } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { RoundRepository } from '../rounds/round.repository';
import { assertSealed, SealedParticipants } from './sealed-participants';
import { SumRepository } from './sum.repository';

const NO_LAST_SUM =
  'The last sealed sum failed, so these orders are the settled net to the nearest lot. ' +
  "They can differ from the sum of the managers' lots by rounding, and crossed shares fill only as the orders do.";

/** The desk's side of a sealed rebalance: orders from sums, and fills as fractions that each manager applies itself. */
@Injectable()
export class SealedOrdersService implements LineSource, BookingSource, OnModuleInit {
  constructor(
    private readonly sources: LineSources,
    private readonly rounds: RoundRepository,
    private readonly sums: SumRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: SealedParticipants,
    private readonly orders: OrdersService,
    private readonly bookingSources: BookingSources,
    private readonly bookings: BookingRepository,
  ) {}

  onModuleInit(): void {
    this.sources.register('sealed', this);
    this.bookingSources.register('sealed', this);
  }

  /** A line for each asset that could be traded. */
  async wanted({ id, settledRound }: StoredRebalance, frozen: Frozen): Promise<WantedLines> {
    const { net } = await this.rounds.planned(id, settledRound!);
    const gross = await this.gross(id, frozen);
    return {
      lines: netLines(frozen, net, gross),
      lists: [],
      check: (context, allowed, accepted) => netWithinLimits(context, allowed, accepted, id, frozen.managers.length),
      findings: gross ? [] : [{ code: 'sealed_rounding', message: NO_LAST_SUM }],
    };
  }

  async claims({ rebalance: { id }, frozen, orders, notes }: Released): Promise<Claims> {
    const gross = await this.gross(id, frozen);
    const leftOut = new Set(notes.leftOut.map(({ symbol }) => symbol));
    const sides = executedOf(frozen.assets, orders).map(({ net, filled }, j) =>
      claimsOf(
        net,
        Math.sign(net) * filled,
        frozen.managers.length,
        leftOut.has(frozen.assets[j].symbol) ? undefined : gross?.[j],
      ),
    );
    const lines = sides.flatMap(({ bought, sold }, asset) =>
      [bought, -sold].flatMap((shares) => (shares ? { managerId: '', asset, shares } : [])),
    );
    return { lines, unclaimed: sides.map(({ unclaimed }) => unclaimed) };
  }

  async fills(caller: FirmCaller, id: string): Promise<SealedFills> {
    if (caller.role === 'manager') await this.participants.admit(caller, id);
    else assertSealed((await this.rebalances.find(caller, id)).settings.sealed);
    const { frozen, orders, notes } = await this.orders.find(caller, id);
    const gross = await this.gross(id, frozen);
    const leftOut = new Set(notes.leftOut.map(({ symbol }) => symbol));
    const booked = new Map((await this.bookings.find(id))?.assets.map((asset) => [asset.symbol, asset]));

    const assets = executedOf(frozen.assets, orders).map(({ net, filled, price }, j) => {
      const { symbol } = frozen.assets[j];
      const fractions = leftOut.has(symbol)
        ? { buyFraction: 0, sellFraction: 0 }
        : fractionsOf(net, Math.sign(net) * filled, gross?.[j]);
      const { crossPrice = price.toNumber(), buyPrice, sellPrice } = booked.get(symbol) ?? {};
      return { symbol, price: crossPrice, buyPrice, sellPrice, ...fractions };
    });
    return { assets };
  }

  /** Nothing if the last sum failed. */
  private async gross(rebalanceId: string, { assets }: Frozen): Promise<Gross[] | undefined> {
    const { totals, counted } = await this.sums.last(rebalanceId);
    if (!totals) return undefined;
    const { bought, sold } = readSides(totals, counted.length);
    return assets.map(({ lotSize }, j) => ({ bought: bought[j] * lotSize, sold: sold[j] * lotSize }));
  }
}
