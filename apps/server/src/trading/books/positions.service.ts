import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { GivenAsset, PositionsQuery, PositionsView, StartingPositionsRef } from '@netround/contract';
import { exchangeDate, type Position, type PositionBreak } from '@netround/execution';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import type { FirmCaller } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { listed } from '../../platform/wording';
import { AssetFinder } from '../days/asset-finder';
import { type Carried, Carry, type CarrySource } from '../days/carried';
import { DayRepository } from '../days/day.repository';
import { breakWarnings } from '../days/findings';
import { FilesService } from '../mappings/files.service';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { type Book, PositionRepository } from './position.repository';
import { type Opened, RollForward } from './roll-forward';
import { managerFor } from './whose';

export type SentPositions = { positions: Position[] } | Upload;

/** What the firm and each manager hold at the start of a date. */
@Injectable()
export class PositionsService implements CarrySource, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly managers: ManagerRepository,
    private readonly files: FilesService,
    private readonly carry: Carry,
    private readonly rebalances: RebalanceRepository,
    private readonly days: DayRepository,
    private readonly stored: PositionRepository,
    private readonly books: RollForward,
  ) {}

  onModuleInit(): void {
    this.carry.source = this;
  }

  get(caller: FirmCaller, { date = exchangeDate(new Date()), managerId }: PositionsQuery): Promise<PositionsView> {
    return this.db.snapshot(async () =>
      this.view(caller.firmId, date, (await managerFor(this.managers, caller, managerId))?.id),
    );
  }

  /** All that a manager holds at the start of a date, in place of what its book says. */
  async putStarting(
    caller: FirmCaller,
    { managerId, tradeDate }: StartingPositionsRef,
    sent: SentPositions,
  ): Promise<PositionsView> {
    await managerFor(this.managers, caller, managerId);
    const read = sent instanceof Upload ? await this.files.read(caller, 'positions', sent, { tradeDate }) : undefined;
    const positions =
      sent instanceof Upload
        ? read!.positions.map(({ symbol, shares }) => ({ symbol, position: shares }))
        : sent.positions;
    return this.transactions.run(caller, async (tx) => {
      await this.stored.putStarting(managerId, tradeDate, positions);
      await this.books.changed(caller.firmId, tradeDate);
      tx.record('positions.uploaded', null, { managerId, tradeDate });
      const view = await this.view(caller.firmId, tradeDate, managerId);
      const unmatched = unmatchedIn((await this.days.uploads(caller.firmId, tradeDate))?.assets, positions);
      return { ...view, columns: read?.columns, warnings: [...(read?.warnings ?? []), ...unmatched, ...view.warnings] };
    });
  }

  deleteStarting(caller: FirmCaller, { managerId, tradeDate }: StartingPositionsRef): Promise<PositionsView> {
    return this.transactions.run(caller, async (tx) => {
      await managerFor(this.managers, caller, managerId);
      if (!(await this.stored.deleteStarting(managerId, tradeDate)))
        throw new Problem('not_found', `No positions were uploaded for this manager for ${tradeDate}.`);
      await this.books.changed(caller.firmId, tradeDate);
      tx.record('positions.deleted', null, { managerId, tradeDate });
      return this.view(caller.firmId, tradeDate, managerId);
    });
  }

  /** A firm that has never booked carries nothing, since an old upload would know nothing of its trades since. */
  async carriedTo(firmId: string, tradeDate: string): Promise<Carried> {
    const hasBooked = (await this.stored.lastClosed(firmId)) !== undefined;
    const opened = hasBooked ? await this.books.open(firmId, firmId, tradeDate) : undefined;
    const lastUnbooked = datesOf(await this.rebalances.unbookedBefore(firmId, tradeDate));
    if (!opened?.carried.firstBooked) return { breaks: [], unbooked: lastUnbooked };

    const { holdings, uploadedFor } = opened.carried;
    const { positions } = holdings;
    const known = positions.filter(({ unbooked }) => !unbooked);
    const notice = uploadedFor && known.length === positions.length ? { book: known } : { assets: known };
    return { notice, breaks: breaksIn(opened), unbooked: [...new Set([...doubtsIn(opened.book), ...lastUnbooked])] };
  }

  private async view(firmId: string, date: string, managerId?: string): Promise<PositionsView> {
    const opened = await this.books.open(firmId, managerId ?? firmId, date);
    const { holdings, firstBooked, uploadedFor = '' } = opened.book;
    const breaks = breaksIn(opened);
    const since = (await this.rebalances.unbookedBefore(firmId, date, uploadedFor || firstBooked)).filter(
      ({ tradeDate }) => tradeDate >= uploadedFor,
    );
    const unbooked = [...new Set([...doubtsIn(opened.book), ...datesOf(since)])];
    const hasSealed =
      managerId !== undefined && (await this.rebalances.hasSealedBooking(firmId, managerId, uploadedFor, date));
    const warnings = [
      !uploadedFor &&
        (managerId
          ? 'No starting positions were uploaded, so these are only what was booked here.'
          : 'No whole book was uploaded, so these are only what was booked here or given with market data.'),
      unbooked.length > 0 && `The orders of ${listed(unbooked)} are not booked, and do not count here.`,
      hasSealed && "Sealed rebalances do not count here: only the manager's own client knows its part of them.",
    ];
    return {
      date,
      managerId: managerId ?? null,
      positions: holdings.positions.flatMap(({ symbol, position }) => (position === 0 ? [] : { symbol, position })),
      uploadedFor: uploadedFor || null,
      breaks,
      warnings: [...warnings.filter((warning) => warning !== false), ...breakWarnings(breaks)],
    };
  }
}

const datesOf = (rebalances: readonly StoredRebalance[]): string[] => [
  ...new Set(rebalances.map(({ tradeDate }) => tradeDate)),
];

const doubtsIn = ({ holdings }: Book): string[] => holdings.positions.flatMap(({ unbooked }) => unbooked ?? []).sort();

/** Only books that hold a booking have anything of their own to say against an upload. */
const breaksIn = ({ carried, book }: Opened): PositionBreak[] =>
  carried.firstBooked ? carried.holdings.breaks(book.holdings, carried.uploadedFor !== undefined) : [];

function unmatchedIn(assets: GivenAsset[] | null | undefined, positions: readonly Position[]): string[] {
  if (!assets) return [];
  const finder = new AssetFinder(assets);
  const symbols = positions.map(({ symbol }) => symbol).filter((symbol) => finder.only(symbol) === undefined);
  return symbols.length > 0 ? [`The day's market data has no ${listed(symbols)}. They are kept as written.`] : [];
}
