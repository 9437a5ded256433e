import { Injectable } from '@nestjs/common';
import { type Earlier, earlierOf, type TradingCalendar } from '@netround/execution';
import type { Breach } from '@netround/protocol';
import { FirmRepository, type StoredFirm } from '../../firm/firms/firm.repository';
import { type Manager, ManagerRepository } from '../../firm/managers/manager.repository';
import { Problem } from '../../platform/problem';
import { AssetFinder } from '../days/asset-finder';
import { ClosureRepository } from '../days/closure.repository';
import { DayRepository, type Uploads } from '../days/day.repository';
import { type Day, DaysService } from '../days/days.service';
import { type Notice, noticeOf } from '../days/notices';
import { RestrictedSymbols } from '../days/restricted-symbols';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { type Participant, ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { ListReader } from '../rounds/list-reader';
import { RoundRepository } from '../rounds/round.repository';
import { LineSources, type WantedLines } from './line-source';
import { OrderRepository } from './order.repository';

/** All that a release depends on, as it stands at one moment. */
export interface ReleaseFacts {
  readonly now: Date;
  readonly firm: StoredFirm;
  /** The restricted list for the trade date. */
  readonly restricted: readonly string[];
  readonly calendar: TradingCalendar;
  readonly rebalance: StoredRebalance;
  readonly frozen: Frozen;
  readonly wanted: WantedLines;
  /** The breaches of the settled round. A rebalance with any completes only when an admin accepts it. */
  readonly accepted: readonly Breach[];
  readonly participants: readonly Participant[];
  /** The ids of those whose positions have changed since they sent target weights. */
  readonly staleTargets: readonly string[];
  /** By id. */
  readonly managers: ReadonlyMap<string, Manager>;
  /** The frozen assets, with the positions and halts of the moment. */
  readonly day: Day;
  readonly uploads?: Uploads;
  readonly pricesBefore: ReadonlyMap<string, number>;
  /** The rebalances that were released for the same date, and their orders. */
  readonly earlierIds: readonly string[];
  readonly earlier: Earlier;
  /** For each asset of those orders, by its place: the position that the first rebalance to trade it opened with. */
  readonly earlierPositions: ReadonlyMap<number, number>;
}

@Injectable()
export class ReleaseFactsReader {
  constructor(
    private readonly firms: FirmRepository,
    private readonly restricted: RestrictedSymbols,
    private readonly managers: ManagerRepository,
    private readonly closures: ClosureRepository,
    private readonly uploads: DayRepository,
    private readonly days: DaysService,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly rounds: RoundRepository,
    private readonly lists: ListReader,
    private readonly sources: LineSources,
    private readonly orders: OrderRepository,
  ) {}

  /** `halts` are those that the request names. */
  async read(rebalance: StoredRebalance, halts: Notice | undefined, now: Date): Promise<ReleaseFacts> {
    const { id, firmId, tradeDate } = rebalance;
    const frozen = await this.frozen.get(id);
    // The positions are the day's as they now stand, whatever was known at the opening.
    const assets = frozen.assets.map((asset) => ({ ...asset, position: undefined }));
    const earlierIds = (await this.rebalances.releasedOn(firmId, tradeDate)).map((other) => other.id);
    const firm = await this.firms.get(firmId);
    const participants = await this.participants.all(id);
    return {
      now,
      rebalance,
      frozen,
      earlierIds,
      firm,
      restricted: await this.days.withNewSymbols(firmId, tradeDate, await this.restricted.on(firm, tradeDate)),
      calendar: await this.closures.calendar(firmId),
      wanted: await this.sources.for(frozen).wanted(rebalance, frozen),
      accepted: (await this.rounds.planned(id, rebalance.settledRound!)).summary.breaches,
      participants,
      staleTargets: await this.staleAmong(participants, rebalance, frozen),
      managers: new Map((await this.managers.all(firmId)).map((manager) => [manager.id, manager])),
      day: await this.days.state(firmId, tradeDate, assets, halts),
      uploads: await this.uploads.uploads(firmId, tradeDate),
      pricesBefore: await this.days.pricesBefore(firmId, tradeDate),
      ...(await this.earlier(frozen, earlierIds)),
    };
  }

  private async staleAmong(
    all: readonly Participant[],
    { firmId, tradeDate }: StoredRebalance,
    market: Frozen,
  ): Promise<string[]> {
    const stale: string[] = [];
    for (const { managerId, nav, bookDigest } of all) {
      if (bookDigest && !(await this.lists.isCurrent({ firmId, managerId, tradeDate, nav, market }, bookDigest)))
        stale.push(managerId);
    }
    return stale;
  }

  private async earlier(
    { assets }: Frozen,
    ids: readonly string[],
  ): Promise<Pick<ReleaseFacts, 'earlier' | 'earlierPositions'>> {
    const finder = new AssetFinder(assets);
    const orders = [];
    const earlierPositions = new Map<number, number>();
    for (const id of ids) {
      const other = await this.frozen.get(id);
      for (const order of (await this.orders.get(id)).orders) {
        const asset = finder.only(order.symbol);
        const { price, position } = other.assets[other.indexOf.get(order.symbol)!];
        orders.push({ ...order, asset, price });
        if (asset !== undefined && !earlierPositions.has(asset)) earlierPositions.set(asset, position);
      }
    }
    return { earlier: earlierOf(assets.length, orders), earlierPositions };
  }
}

/** The halts that a request names. A misspelt one would let the asset trade, so it is refused. */
export function haltsIn({ assets }: Frozen, named: readonly string[] = []): Notice | undefined {
  const finder = new AssetFinder(assets);
  const faults = named.flatMap((symbol, i) =>
    finder.any(symbol).length > 0 ? [] : { field: `halted[${i}]`, symbol, message: finder.whyNot(symbol) },
  );
  if (faults.length > 0) throw Problem.of('unknown_symbol', faults);
  return noticeOf(
    named.flatMap((symbol) => finder.any(symbol)).map((j) => ({ symbol: assets[j].symbol, halted: true })),
  );
}
