import * as schemas from '@netround/contract';
import { Injectable } from '@nestjs/common';
import type { DayQuery, GivenAsset, MarketDay } from '@netround/contract';
import { z } from 'zod';
import { Database, type Row } from '../../platform/database/database';
import { fromJson } from '../../platform/database/json';
import { type Notice, notice } from './notices';

const navs = z.array(z.object({ id: z.string(), name: z.string(), nav: z.number() }));
const assets = z.array(schemas.givenAsset);
const { positions } = schemas.positionsUpload.shape;

/** What has been uploaded for a trade date. */
export interface Uploads {
  readonly tradeDate: string;
  readonly assets: GivenAsset[] | null;
  readonly navs: z.output<typeof navs> | null;
  readonly positions: z.output<typeof positions> | null;
  readonly updatedAt: Date;
}

@Injectable()
export class DayRepository {
  constructor(private readonly db: Database) {}

  async uploads(firmId: string, tradeDate: string): Promise<Uploads | undefined> {
    const row = await this.db.tables.marketData.findFirst({ where: { firmId, tradeDate } });
    return row ? uploadsOf(row) : undefined;
  }

  /** Replaces the parts given, and keeps the others. */
  async upload(
    firmId: string,
    tradeDate: string,
    parts: Partial<Pick<Uploads, 'assets' | 'navs' | 'positions'>>,
  ): Promise<Uploads> {
    const data = {
      assets: parts.assets && JSON.stringify(parts.assets),
      assetCount: parts.assets?.length,
      navs: parts.navs && JSON.stringify(parts.navs),
      positions: parts.positions && JSON.stringify(parts.positions),
    };
    const where = { firmId_tradeDate: { firmId, tradeDate } };
    return uploadsOf(
      await this.db.tables.marketData.upsert({ where, create: { firmId, tradeDate, ...data }, update: data }),
    );
  }

  /** Oldest first, without those of a rebalance that was cancelled. */
  async notices(firmId: string, tradeDate: string): Promise<Notice[]> {
    const OR = [{ rebalanceId: null }, { rebalance: { status: { not: 'cancelled' as const } } }];
    const rows = await this.db.tables.dayNotice.findMany({
      where: { firmId, tradeDate, OR },
      orderBy: { number: 'asc' },
    });
    return rows.map(({ json }) => fromJson(notice, json));
  }

  /** The dates after one and up to another for which anything was said. */
  async datesNoted(firmId: string, after: string, upTo: string): Promise<string[]> {
    const where = { firmId, tradeDate: { gt: after, lte: upTo } };
    return (await this.db.tables.dayNotice.groupBy({ by: ['tradeDate'], where })).map(({ tradeDate }) => tradeDate);
  }

  async addNotice(firmId: string, tradeDate: string, said: Notice, rebalanceId?: string): Promise<void> {
    const { _max } = await this.db.tables.dayNotice.aggregate({ where: { firmId, tradeDate }, _max: { number: true } });
    await this.db.tables.dayNotice.createMany({
      data: { firmId, tradeDate, number: (_max.number ?? 0) + 1, rebalanceId, json: JSON.stringify(said) },
    });
  }

  /** Latest date first. */
  async page(firmId: string, query: DayQuery): Promise<MarketDay[]> {
    const rows = await this.db.tables.marketData.findMany({
      where: { firmId, tradeDate: { lt: query.cursor } },
      select: { tradeDate: true, assetCount: true, updatedAt: true },
      orderBy: { tradeDate: 'desc' },
      take: query.limit + 1,
    });
    return rows.map(({ tradeDate, assetCount, updatedAt }) => ({
      tradeDate,
      assets: assetCount,
      updatedAt: updatedAt.toISOString(),
    }));
  }

  /** The latest prices from before a date, whether they were uploaded or came with a rebalance. */
  async pricesBefore(firmId: string, tradeDate: string): Promise<{ date: string; prices: Map<string, number> }> {
    const orderBy = { tradeDate: 'desc' } as const;
    const upload = await this.db.tables.marketData.findFirst({
      where: { firmId, tradeDate: { lt: tradeDate }, assets: { not: null } },
      orderBy,
    });
    const rebalance = await this.db.tables.rebalance.findFirst({
      where: { firmId, tradeDate: { lt: tradeDate, gt: upload?.tradeDate } },
      select: { inputs: true, tradeDate: true },
      orderBy,
    });
    const before = rebalance?.inputs
      ? fromJson(schemas.frozenInputs, rebalance.inputs.json)
      : upload && uploadsOf(upload);
    const prices = new Map(before?.assets?.map(({ symbol, price }) => [symbol, price]));
    return { date: (rebalance ?? upload)?.tradeDate ?? tradeDate, prices };
  }
}

const uploadsOf = (row: Row.MarketData): Uploads => ({
  tradeDate: row.tradeDate,
  assets: row.assets === null ? null : fromJson(assets, row.assets),
  navs: row.navs === null ? null : fromJson(navs, row.navs),
  positions: row.positions === null ? null : fromJson(positions, row.positions),
  updatedAt: row.updatedAt,
});
