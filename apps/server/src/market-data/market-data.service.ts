import { Injectable } from '@nestjs/common';
import type { Asset, DayQuery, MarketDataUpload, MarketDataView, MarketDay, Page } from '@netround/contract';
import type { Agent } from '../platform/caller';
import { Database, type Row } from '../platform/database/database';
import { toPage } from '../platform/database/paging';
import { Problem } from '../platform/problem';
import { Steps } from '../platform/steps/steps';

type Navs = { id: string; name: string; nav: number }[];
type Positions = NonNullable<MarketDataUpload['positions']>;

interface Day {
  readonly assets: Asset[] | null;
  readonly navs: Navs | null;
  readonly positions: Positions | null;
}

/** Market data, NAVs and positions, uploaded ahead of a trade date. */
@Injectable()
export class MarketDataService {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
  ) {}

  /** Replaces the parts given, and keeps the others. A rebalance that is already open does not see the change. */
  put(caller: Agent, tradeDate: string, upload: Partial<MarketDataUpload>): Promise<MarketDataView> {
    const { firmId } = caller;
    return this.steps.run(caller, async (step) => {
      const { assets, positions } = upload;
      const navs = upload.navs && (await this.identify(caller, upload.navs));
      const data = {
        assets: assets && JSON.stringify(assets),
        assetCount: assets?.length,
        navs: navs && JSON.stringify(navs),
        positions: positions && JSON.stringify(positions),
      };
      const row = await this.db.tables.marketData.upsert({
        where: { firmId_tradeDate: { firmId, tradeDate } },
        create: { firmId, tradeDate, ...data },
        update: data,
      });
      const counts = { assets: assets?.length, navs: navs?.length, positions: positions?.length };
      step.record('market_data.uploaded', null, { tradeDate, ...counts });
      return view(row);
    });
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
  async forRebalance(
    agent: Agent,
    tradeDate: string,
    requested?: Asset[],
  ): Promise<{ assets: Asset[]; navs: Map<string, number> }> {
    const row = await this.find(agent, tradeDate);
    const day = row ? read(row) : undefined;
    const assets = requested ?? day?.assets;
    if (!assets) {
      const message = `no market data was uploaded for ${tradeDate}, and the request has none`;
      throw Problem.of('no_market_data', [{ field: 'assets', message }]);
    }
    const positions = requested?.some(({ position }) => position !== 0) ? null : day?.positions;
    return {
      assets: positions ? withPositions(assets, positions) : assets,
      navs: new Map(day?.navs?.map(({ id, nav }) => [id, nav])),
    };
  }

  private find({ firmId }: Agent, tradeDate: string): Promise<Row.MarketData | null> {
    return this.db.tables.marketData.findFirst({ where: { firmId, tradeDate } });
  }

  private async identify({ firmId }: Agent, navs: NonNullable<MarketDataUpload['navs']>): Promise<Navs> {
    const managers = await this.db.tables.manager.findMany({ where: { firmId } });
    const idOf = new Map(managers.map(({ id, name }) => [name, id]));
    const faults = navs.flatMap(({ name }, i) =>
      idOf.has(name) ? [] : [{ field: `navs[${i}].name`, message: `the firm has no manager named ${name}` }],
    );
    if (faults.length > 0) throw Problem.of('unknown_manager', faults);
    return navs.map(({ name, nav }) => ({ id: idOf.get(name)!, name, nav }));
  }
}

function read({ assets, navs, positions }: Row.MarketData): Day {
  const part = <T>(json: string | null): T | null => (json === null ? null : (JSON.parse(json) as T));
  return { assets: part(assets), navs: part(navs), positions: part(positions) };
}

function withPositions(assets: Asset[], positions: Positions): Asset[] {
  const held = new Map(positions.map(({ symbol, position }) => [symbol, position]));
  return assets.map((asset) => ({ ...asset, position: held.get(asset.symbol) ?? 0 }));
}

function view(row: Row.MarketData): MarketDataView {
  const { assets, navs, positions } = read(row);
  return {
    tradeDate: row.tradeDate,
    assets: assets && positions ? withPositions(assets, positions) : (assets ?? []),
    navs: navs?.map(({ name, nav }) => ({ name, nav })) ?? null,
    positions,
    updatedAt: row.updatedAt.toISOString(),
    warnings: [],
  };
}
