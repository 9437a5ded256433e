import { Injectable } from '@nestjs/common';
import type {
  Blotter,
  CrossLine,
  CrossReport,
  ManagerPeriodQuery,
  ManagerStatement,
  PeriodQuery,
  StatementTotals,
} from '@netround/contract';
import type { Cents } from '@netround/execution';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { listed } from '../../platform/wording';
import { StatementRepository } from '../orders/statement.repository';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { inDollars, sumOfCents, tradesOf } from './booking-views';
import { BookingRepository, linesOf, type Part, type StoredBooking } from './booking.repository';
import { managerFor } from './whose';

/** An answer of more lines would not fit in the service's memory beside a day's trading. */
const MAX_LINES = 500_000;

interface Booked {
  readonly rebalance: StoredRebalance;
  readonly booking: StoredBooking;
  /** What each of its lines begins with. */
  readonly heading: { tradeDate: string; rebalanceId: string; version: number };
}

/** What was booked in a period, each rebalance in its latest version. */
@Injectable()
export class ReportsService {
  constructor(
    private readonly managers: ManagerRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly statements: StatementRepository,
    private readonly bookings: BookingRepository,
  ) {}

  async statement(caller: FirmCaller, query: ManagerPeriodQuery): Promise<ManagerStatement> {
    const manager = await managerFor(this.managers, caller, query.managerId);
    if (!manager)
      throw Problem.of('invalid_settings', [{ field: 'managerId', message: 'say whose statement this is' }]);
    const days: ManagerStatement['days'] = [];
    const sealed = new Set<string>();
    const report = await this.report(caller, query, async ({ rebalance, booking, heading }) => {
      const participant = await this.participants.find(rebalance.id, manager.id);
      if (participant?.openedAt && rebalance.settings.sealed) sealed.add(rebalance.tradeDate);
      const [part] = await this.bookings.parts(booking, manager.id);
      if (!part) return [];
      const { alone, together } = (await this.statements.estimate(rebalance.id, manager.id))!;
      const { nav, openedAt } = participant!;
      // The cost alone comes from the opening list, so a key sees it only if it could see that.
      const isOwn = caller.role === 'manager' && openedAt! >= caller.heldSince;
      days.push({
        ...heading,
        ...tradedIn(booking, part),
        alone: isOwn ? toCent(alone * nav) : null,
        together: toCent(together * nav),
      });
      return Array.from(tradesOf(rebalance.tradeDate, booking, part), (trade) => ({ ...heading, ...trade }));
    });
    if (sealed.size > 0)
      report.warnings.push(
        `The rebalances of ${listed([...sealed])} were sealed, so only the manager's own client knows its part of them.`,
      );
    return { ...report, managerId: manager.id, manager: manager.name, days, totals: totalOf(days) };
  }

  /** What went to market, an order a line. */
  async blotter(caller: StaffCaller, query: PeriodQuery): Promise<Blotter> {
    const sums: Cents[] = [];
    const report = await this.report(caller, query, ({ booking: { assets, settlementDate }, heading }) => {
      sums.push(sumOfCents(assets.flatMap(({ orders }) => orders)));
      return assets.flatMap(({ symbol, orders }) =>
        orders.map(({ id, side, quantity, filled, price, ...cents }) => ({
          ...heading,
          settlementDate,
          orderId: id,
          symbol,
          side,
          quantity,
          filled,
          price,
          ...inDollars(cents),
        })),
      );
    });
    return { ...report, totals: inDollars(sumOfCents(sums)) };
  }

  /** Both sides of every cross, an asset's lines together. */
  crosses(caller: StaffCaller, query: PeriodQuery): Promise<CrossReport> {
    return this.report(caller, query, async ({ rebalance, booking, heading }) => {
      const { assets, settlementDate } = booking;
      const byAsset = assets.map((): CrossLine[] => []);
      const add = (j: number, quantity: number, side: CrossLine['side'], part?: Part): void => {
        const { symbol, crossPrice: price, basis } = assets[j];
        const whose = {
          managerId: part?.managerId ?? null,
          manager: part?.name ?? null,
          account: part?.account ?? null,
        };
        if (quantity > 0)
          byAsset[j].push({ ...heading, settlementDate, symbol, ...whose, side, quantity, price, basis });
      };
      for (const part of await this.bookings.parts(booking))
        for (const { asset, quantity, crossed } of linesOf(part))
          add(asset, crossed, quantity > 0 ? 'buy' : 'sell', part);
      for (const side of rebalance.settings.sealed ? (['buy', 'sell'] as const) : [])
        assets.forEach(({ crossed }, j) => add(j, crossed, side));
      return byAsset.flat();
    });
  }

  private async report<Line>(
    { firmId }: FirmCaller,
    { from, to }: PeriodQuery,
    linesIn: (booked: Booked) => Line[] | Promise<Line[]>,
  ): Promise<PeriodQuery & { lines: Line[]; warnings: string[] }> {
    if (to < from) throw Problem.of('invalid_settings', [{ field: 'to', message: `must not be before ${from}` }]);
    const released = await this.rebalances.releasedIn(firmId, from, to);
    const lines: Line[] = [];
    for (const rebalance of released.filter(({ bookedAt }) => bookedAt)) {
      const booking = (await this.bookings.find(rebalance.id))!;
      const heading = { tradeDate: rebalance.tradeDate, rebalanceId: rebalance.id, version: booking.version };
      for (const line of await linesIn({ rebalance, booking, heading })) lines.push(line);
      if (lines.length > MAX_LINES && rebalance.tradeDate > from)
        throw new Problem(
          'period_too_long',
          `This report passes ${MAX_LINES} lines on ${rebalance.tradeDate}. Ask for a shorter period.`,
        );
    }
    const unbooked = new Set(released.filter(({ bookedAt }) => !bookedAt).map(({ tradeDate }) => tradeDate));
    const warnings =
      unbooked.size > 0 ? [`The orders of ${listed([...unbooked])} are not booked, and are not in this report.`] : [];
    return { from, to, lines, warnings };
  }
}

const toCent = (dollars: number): number => Math.round(100 * dollars) / 100 || 0;

function tradedIn({ assets }: StoredBooking, part: Part): Omit<StatementTotals, 'alone' | 'together'> {
  const sums = { bought: 0, sold: 0, crossed: 0, commission: 0, fees: 0, realised: 0 };
  for (const { asset, quantity, crossed, amount, commission, fees } of linesOf(part)) {
    sums[quantity > 0 ? 'bought' : 'sold'] += Math.abs(amount) / 100;
    sums.crossed += crossed * assets[asset].crossPrice;
    sums.commission += commission / 100;
    sums.fees += fees / 100;
    sums.realised += amount / 100 - quantity * assets[asset].referencePrice;
  }
  return Object.fromEntries(Object.entries(sums).map(([name, sum]) => [name, toCent(sum)])) as typeof sums;
}

function totalOf(days: readonly StatementTotals[]): StatementTotals {
  const sum = (name: keyof StatementTotals): number => toCent(days.reduce((total, day) => total + (day[name] ?? 0), 0));
  return {
    bought: sum('bought'),
    sold: sum('sold'),
    crossed: sum('crossed'),
    commission: sum('commission'),
    fees: sum('fees'),
    alone: days.length > 0 && days.every(({ alone }) => alone !== null) ? sum('alone') : null,
    together: sum('together'),
    realised: sum('realised'),
  };
}
