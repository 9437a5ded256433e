import { Injectable } from '@nestjs/common';
import type { DayQuery, MarketDataUpload, MarketDataView, MarketDay, Page } from '@netround/contract';
import type { PositionRow } from '@netround/tables';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import type { Agent } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { listed } from '../../platform/wording';
import { FilesService } from '../mappings/files.service';
import { AssetFinder } from './asset-finder';
import { DayRepository, type Uploads } from './day.repository';
import { DaysService } from './days.service';
import { breakWarnings, unmatchedPositions } from './findings';
import { identify, oddNavs } from './navs';
import { noticeOf } from './notices';

export type SentDay = Partial<MarketDataUpload> | Upload;
type Part = keyof MarketDataUpload;
type ReadDay = Partial<MarketDataUpload & Pick<MarketDataView, 'columns' | 'warnings'>>;

/** Market data, NAVs and positions, uploaded ahead of a trade date. */
@Injectable()
export class MarketDataService {
  constructor(
    private readonly stored: DayRepository,
    private readonly days: DaysService,
    private readonly managers: ManagerRepository,
    private readonly transactions: FirmTransactions,
    private readonly files: FilesService,
  ) {}

  /**
   * Replaces the parts sent, and keeps the others. `part` says what a file holds. A rebalance that has opened keeps its
   * prices and NAVs. Its release heeds the positions and halts.
   */
  async put(caller: Agent, tradeDate: string, sent: SentDay, part: Part = 'assets'): Promise<MarketDataView> {
    const { firmId } = caller;
    const {
      warnings = [],
      columns,
      ...upload
    }: ReadDay = sent instanceof Upload ? await this.read(caller, tradeDate, sent, part) : sent;
    const { assets, positions } = upload;
    return this.transactions.run(caller, async (tx) => {
      const managers = await this.managers.all(firmId);
      const navs = upload.navs && identify(upload.navs, managers);
      const jumps = assets ? await this.days.priceJumps(firmId, tradeDate, assets) : [];
      const dropped = positions ? droppedBy(positions, await this.stored.uploads(firmId, tradeDate)) : [];
      const counts = { assets: assets?.length, navs: navs?.length, positions: positions?.length };
      tx.record('market_data.uploaded', null, { tradeDate, ...counts });

      await this.days.note(tx, tradeDate, noticeOf(assets, positions));
      // Assets that carry positions are the later word on them.
      const book = positions ?? (assets?.some(({ position }) => position !== undefined) ? null : undefined);
      const uploads = await this.stored.upload(firmId, tradeDate, { assets, navs, positions: book });
      const view = await this.view(firmId, uploads, [
        ...warnings,
        ...jumps.map(({ message }) => message),
        ...dropped,
        ...oddNavs(navs ?? [], managers),
      ]);
      return { ...view, columns };
    });
  }

  async get(caller: Agent, tradeDate: string): Promise<MarketDataView> {
    const row = await this.stored.uploads(caller.firmId, tradeDate);
    if (!row) throw new Problem('not_found', `Nothing was uploaded for ${tradeDate}.`);
    return this.view(caller.firmId, row);
  }

  /** Latest date first. */
  async list({ firmId }: Agent, query: DayQuery): Promise<Page<MarketDay>> {
    return toPage(
      await this.stored.page(firmId, query),
      query,
      (day) => day,
      ({ tradeDate }) => tradeDate,
    );
  }

  private async read(caller: Agent, tradeDate: string, file: Upload, part: Part): Promise<ReadDay> {
    if (part === 'assets') return this.files.read(caller, 'market', file);
    if (part === 'navs') return this.files.read(caller, 'navs', file, { tradeDate });
    const { positions, ...reading } = await this.files.read(caller, 'positions', file, { tradeDate });
    assertAnyMatches(positions, await this.stored.uploads(caller.firmId, tradeDate));
    return { ...reading, positions: positions.map(({ symbol, shares }) => ({ symbol, position: shares })) };
  }

  private async view(firmId: string, uploads: Uploads, warnings: string[] = []): Promise<MarketDataView> {
    const { tradeDate, assets, navs, positions } = uploads;
    const state = await this.days.state(firmId, tradeDate, assets ?? []);
    return {
      tradeDate,
      assets: state.assets,
      navs: navs?.map(({ name, nav }) => ({ name, nav })) ?? null,
      positions,
      breaks: state.breaks,
      updatedAt: uploads.updatedAt.toISOString(),
      warnings: [
        ...warnings,
        ...(assets ? unmatchedPositions(state) : []).map(({ message }) => message),
        ...breakWarnings(state.breaks),
      ],
    };
  }
}

/** A file with no symbol of the day is more likely the wrong one, or in other symbols, than a firm that holds nothing. */
function assertAnyMatches(rows: readonly PositionRow[], day?: Uploads): void {
  if (!day?.assets || rows.length === 0) return;
  const finder = new AssetFinder(day.assets);
  if (rows.some(({ symbol }) => finder.only(symbol) !== undefined)) return;
  const [{ row, symbol }] = rows;
  const why = finder.whyNot(symbol).replace(/[^.?]$/, '$&.');
  const message = `${why} No other row matches either. If the firm holds none of the day's assets, give one of them a row of 0`;
  throw Problem.of('unknown_symbol', [{ row, symbol, message }]);
}

/** Positions are the firm's whole book, so a second file that holds only corrections would empty the rest. */
function droppedBy(book: NonNullable<Uploads['positions']>, before?: Uploads): string[] {
  const finder = new AssetFinder(book);
  const held = before?.positions ?? before?.assets ?? [];
  const dropped = held
    .filter(({ symbol, position }) => position && finder.any(symbol).length === 0)
    .map(({ symbol }) => symbol);
  if (dropped.length > 0)
    return [`These positions replace all the earlier ones, so the firm now holds none of ${listed(dropped)}.`];
  return book.length === 0 ? ['There are no positions in this upload, so every sale would be marked short.'] : [];
}
