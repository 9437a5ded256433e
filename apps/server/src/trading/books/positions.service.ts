import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { PositionsQuery, PositionsView, StartingPositionsRef } from '@netround/contract';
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
import { breakWarnings } from '../days/findings';
import { FilesService } from '../mappings/files.service';
import { OrderRepository } from '../orders/order.repository';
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
    private readonly orders: OrderRepository,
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
      return { ...view, columns: read?.columns, warnings: [...(read?.warnings ?? []), ...view.warnings] };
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
    const unbooked = await this.unbooked(firmId, tradeDate, opened?.carried);
    if (!opened?.carried.firstBooked) return { breaks: [], unbooked: datesOf(unbooked) };

    const { holdings, uploadedFor = '' } = opened.carried;
    const { positions } = holdings;
    const finder = new AssetFinder(positions);
    const unknown = new Set<number>();
    const uncounted = unbooked.filter((rebalance) => rebalance.tradeDate >= uploadedFor);
    for (const { id } of uncounted)
      for (const { symbol } of (await this.orders.get(id)).orders) for (const j of finder.any(symbol)) unknown.add(j);
    const notice =
      uploadedFor && uncounted.length === 0
        ? { book: positions }
        : { assets: positions.filter((_, j) => !unknown.has(j)) };
    return { notice, breaks: breaksIn(opened), unbooked: datesOf(unbooked) };
  }

  private async view(firmId: string, date: string, managerId?: string): Promise<PositionsView> {
    const opened = await this.books.open(firmId, managerId ?? firmId, date);
    const { holdings, uploadedFor = '' } = opened.book;
    const breaks = breaksIn(opened);
    const unbooked = (await this.unbooked(firmId, date, opened.book)).filter(
      ({ tradeDate }) => tradeDate >= uploadedFor,
    );
    const hasSealed =
      managerId !== undefined && (await this.rebalances.hasSealedBooking(firmId, managerId, uploadedFor, date));
    const warnings = [
      !uploadedFor &&
        (managerId
          ? 'No starting positions were uploaded, so these are only what was booked here.'
          : 'No whole book was uploaded, so these are only what was booked here or given with market data.'),
      unbooked.length > 0 && `The orders of ${listed(datesOf(unbooked))} are not booked, and do not count here.`,
      hasSealed && "Sealed rebalances do not count here: only the manager's own client knows its part of them.",
    ];
    return {
      date,
      managerId: managerId ?? null,
      positions: holdings.positions.filter(({ position }) => position !== 0),
      uploadedFor: uploadedFor || null,
      breaks,
      warnings: [...warnings.filter((warning) => warning !== false), ...breakWarnings(breaks)],
    };
  }

  private unbooked(firmId: string, date: string, book?: Book): Promise<StoredRebalance[]> {
    return this.rebalances.unbookedBefore(firmId, date, book?.uploadedFor ?? book?.firstBooked);
  }
}

const datesOf = (rebalances: readonly StoredRebalance[]): string[] => [
  ...new Set(rebalances.map(({ tradeDate }) => tradeDate)),
];

/** Only books that hold a booking have anything of their own to say against an upload. */
const breaksIn = ({ carried, book }: Opened): PositionBreak[] =>
  carried.firstBooked ? carried.holdings.breaks(book.holdings, carried.uploadedFor !== undefined) : [];
