import { Injectable } from '@nestjs/common';
import type {
  Asset,
  DayQuery,
  FrozenInputs,
  MarketDataUpload,
  MarketDataView,
  MarketDay,
  Page,
} from '@netround/contract';
import { priceJumpWarnings } from '@netround/tables';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { toPage } from '../../platform/database/paging';
import { FileReader } from '../../platform/files/file-reader';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { dayOf, identify, withPositions } from './day';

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
    private readonly db: Database,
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
      const navs = upload.navs && identify(upload.navs, await this.db.tables.manager.findMany({ where: { firmId } }));
      const data = {
        assets: assets && JSON.stringify(assets),
        assetCount: assets?.length,
        navs: navs && JSON.stringify(navs),
        // Assets that carry positions are the later word on them.
        positions: positions ? JSON.stringify(positions) : assets && hasPositions(assets) ? null : undefined,
      };
      const counts = { assets: assets?.length, navs: navs?.length, positions: positions?.length };
      tx.record('market_data.uploaded', null, { tradeDate, ...counts });
      return this.db.tables.marketData.upsert({
        where: { firmId_tradeDate: { firmId, tradeDate } },
        create: { firmId, tradeDate, ...data },
        update: data,
      });
    });
    return view(row, warnings);
  }

  async get(caller: Agent, tradeDate: string): Promise<MarketDataView> {
    const row = await this.find(caller, tradeDate);
    if (!row) throw new Problem('not_found', `Nothing was uploaded for ${tradeDate}.`);
    return view(row);
  }

  /** Latest date first. */
  async list({ firmId }: Agent, query: DayQuery): Promise<Page<MarketDay>> {
    const rows = await this.db.tables.marketData.findMany({
      where: { firmId, tradeDate: { lt: query.cursor } },
      select: { tradeDate: true, assetCount: true, updatedAt: true },
      orderBy: { tradeDate: 'desc' },
      take: query.limit + 1,
    });
    return toPage(
      rows,
      query,
      ({ tradeDate, assetCount, updatedAt }) => ({ tradeDate, assets: assetCount, updatedAt: updatedAt.toISOString() }),
      ({ tradeDate }) => tradeDate,
    );
  }

  /** What a rebalance opens with. Assets in its request, and positions among them, come before what was uploaded. */
  async forRebalance(agent: Agent, tradeDate: string, requested?: Asset[]): Promise<DayToTrade> {
    const day = dayOf(await this.find(agent, tradeDate));
    const given = requested ?? day.assets;
    if (!given) {
      const message = `no market data was uploaded for ${tradeDate}, and the request has none`;
      throw Problem.of('no_market_data', [{ field: 'assets', message }]);
    }
    const { assets, warnings } = withPositions(given, requested && hasPositions(requested) ? null : day.positions);
    warnings.push(...(await this.priceJumps(agent, tradeDate, assets)));
    return { assets, warnings, navs: new Map(day.navs?.map(({ id, nav }) => [id, nav])) };
  }

  private find({ firmId }: Agent, tradeDate: string): Promise<Row.MarketData | null> {
    return this.db.tables.marketData.findFirst({ where: { firmId, tradeDate } });
  }

  private async read(file: Upload, part: Part): Promise<Partial<MarketDataUpload> & { warnings: string[] }> {
    if (part === 'assets') return this.files.read('readMarketData', file);
    if (part === 'navs') return this.files.read('readNavs', file);
    const { positions, warnings } = await this.files.read('readPositions', file);
    return { positions: positions.map(({ symbol, shares }) => ({ symbol, position: shares })), warnings };
  }

  /** Against the latest earlier prices, whether they were uploaded or came with a rebalance. */
  private async priceJumps({ firmId }: Agent, tradeDate: string, assets: Asset[]): Promise<string[]> {
    const earlier = { firmId, tradeDate: { lt: tradeDate } };
    const orderBy = { tradeDate: 'desc' } as const;
    const upload = await this.db.tables.marketData.findFirst({ where: { ...earlier, assets: { not: null } }, orderBy });
    const rebalance = await this.db.tables.rebalance.findFirst({
      where: { firmId, tradeDate: { lt: tradeDate, gt: upload?.tradeDate } },
      select: { inputs: true },
      orderBy,
    });
    const before = rebalance?.inputs
      ? (JSON.parse(rebalance.inputs.json) as FrozenInputs).assets
      : dayOf(upload).assets;
    return priceJumpWarnings(assets, new Map(before?.map(({ symbol, price }) => [symbol, price])));
  }
}

const hasPositions = (assets: Asset[]): boolean => assets.some(({ position }) => position !== 0);

function view(row: Row.MarketData, warnings: string[] = []): MarketDataView {
  const { assets, navs, positions } = dayOf(row);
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
