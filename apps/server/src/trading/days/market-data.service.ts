import { Injectable } from '@nestjs/common';
import type { Asset, DayQuery, MarketDataUpload, MarketDataView, MarketDay, Page } from '@netround/contract';
import { priceJumpWarnings } from '@netround/tables';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import type { Agent } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { FileReader } from '../../platform/files/file-reader';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { identify, withPositions } from './day';
import { DayRepository, type Uploads } from './day.repository';

export type SentDay = Partial<MarketDataUpload> | Upload;
type Part = keyof MarketDataUpload;

export interface DayToTrade {
  readonly assets: Asset[];
  /** By manager id. */
  readonly navs: ReadonlyMap<string, number>;
  readonly warnings: string[];
}

/** Market data, NAVs and positions, uploaded ahead of a trade date. */
@Injectable()
export class MarketDataService {
  constructor(
    private readonly days: DayRepository,
    private readonly managers: ManagerRepository,
    private readonly transactions: FirmTransactions,
    private readonly files: FileReader,
  ) {}

  /**
   * Replaces the parts sent, and keeps the others. `part` says what a file holds. A rebalance that is already open
   * does not see the change.
   */
  async put(caller: Agent, tradeDate: string, sent: SentDay, part: Part = 'assets'): Promise<MarketDataView> {
    const { firmId } = caller;
    const { warnings = [], ...upload } =
      sent instanceof Upload ? await this.read(sent, part) : { ...sent, warnings: undefined };
    const { assets, positions } = upload;
    if (assets) warnings.push(...(await this.priceJumps(caller, tradeDate, assets)));

    const row = await this.transactions.run(caller, async (tx) => {
      const navs = upload.navs && identify(upload.navs, await this.managers.all(firmId));

      const counts = { assets: assets?.length, navs: navs?.length, positions: positions?.length };
      tx.record('market_data.uploaded', null, { tradeDate, ...counts });
      // Assets that carry positions are the later word on them.
      const held = positions ?? (assets && hasPositions(assets) ? null : undefined);
      return this.days.upload(firmId, tradeDate, { assets, navs, positions: held });
    });
    return view(row, warnings);
  }

  async get(caller: Agent, tradeDate: string): Promise<MarketDataView> {
    const row = await this.days.uploads(caller.firmId, tradeDate);
    if (!row) throw new Problem('not_found', `Nothing was uploaded for ${tradeDate}.`);
    return view(row);
  }

  /** Latest date first. */
  async list({ firmId }: Agent, query: DayQuery): Promise<Page<MarketDay>> {
    return toPage(
      await this.days.page(firmId, query),
      query,
      (day) => day,
      ({ tradeDate }) => tradeDate,
    );
  }

  /** What a rebalance opens with. Assets in its request, and positions among them, come before what was uploaded. */
  async forRebalance(agent: Agent, tradeDate: string, requested?: Asset[]): Promise<DayToTrade> {
    const day = await this.days.uploads(agent.firmId, tradeDate);
    const given = requested ?? day?.assets;
    if (!given) {
      const message = `no market data was uploaded for ${tradeDate}, and the request has none`;
      throw Problem.of('no_market_data', [{ field: 'assets', message }]);
    }
    const { assets, warnings } = withPositions(
      given,
      requested && hasPositions(requested) ? null : (day?.positions ?? null),
    );
    warnings.push(...(await this.priceJumps(agent, tradeDate, assets)));
    return { assets, warnings, navs: new Map(day?.navs?.map(({ id, nav }) => [id, nav])) };
  }

  private async read(file: Upload, part: Part): Promise<Partial<MarketDataUpload> & { warnings: string[] }> {
    if (part === 'assets') return this.files.read('readMarketData', file);
    if (part === 'navs') return this.files.read('readNavs', file);
    const { positions, warnings } = await this.files.read('readPositions', file);
    return { positions: positions.map(({ symbol, shares }) => ({ symbol, position: shares })), warnings };
  }

  private async priceJumps({ firmId }: Agent, tradeDate: string, assets: Asset[]): Promise<string[]> {
    return priceJumpWarnings(assets, await this.days.pricesBefore(firmId, tradeDate));
  }
}

const hasPositions = (assets: Asset[]): boolean => assets.some(({ position }) => position !== 0);

function view(row: Uploads, warnings: string[] = []): MarketDataView {
  const { assets, navs, positions } = row;
  const held = assets ? withPositions(assets, positions) : { assets: [], warnings: [] };
  return {
    tradeDate: row.tradeDate,
    assets: held.assets,
    navs: navs?.map(({ name, nav }) => ({ name, nav })) ?? null,
    positions,
    updatedAt: row.updatedAt.toISOString(),
    warnings: [...warnings, ...held.warnings],
  };
}
