import { Injectable } from '@nestjs/common';
import {
  assertStatementTiesOut,
  executedOf,
  groupBy,
  type ManagerEstimate,
  type StatementLine,
} from '@netround/execution';
import { Database } from '../../platform/database/database';
import { toBytes, toFloats, toIndices } from '../../platform/database/vectors';
import type { Released } from './orders.service';

export interface Statement {
  readonly lines: readonly StatementLine[];
  /** One for each manager who opened. `alone` comes from its opening list, and is private to it. */
  readonly estimates: readonly ManagerEstimate[];
}

/** The allocation statement: written once, with the orders, and never changed. */
@Injectable()
export class StatementRepository {
  constructor(private readonly db: Database) {}

  async put(rebalanceId: string, { lines, estimates }: Statement): Promise<void> {
    const linesOf = groupBy(lines, ({ managerId }) => managerId);
    const data = estimates.map(({ managerId, alone, together }) => {
      const own = linesOf.get(managerId) ?? [];
      const assets = toBytes(Int32Array.from(own, ({ asset }) => asset));
      const shares = toBytes(Float64Array.from(own, ({ shares }) => shares));
      return { rebalanceId, managerId, assets, shares, costAlone: alone, costTogether: together };
    });
    await this.db.tables.statement.createMany({ data });
  }

  /** The statement of a release, which must sum to its orders. A sealed release has none. */
  async tiedOut({ rebalance, frozen: { assets, settings }, orders }: Released): Promise<Statement> {
    const statement = await this.get(rebalance.id);
    if (!settings.sealed) assertStatementTiesOut(assets, statement.lines, executedOf(assets, orders));
    return statement;
  }

  /** The model's costs for one manager, if it opened. */
  async estimate(rebalanceId: string, managerId: string): Promise<Omit<ManagerEstimate, 'managerId'> | undefined> {
    const select = { costAlone: true, costTogether: true };
    const row = await this.db.tables.statement.findFirst({ where: { rebalanceId, managerId }, select });
    return row ? { alone: row.costAlone, together: row.costTogether } : undefined;
  }

  /** All of it, or one manager's part. */
  async get(rebalanceId: string, managerId?: string): Promise<Statement> {
    const rows = await this.db.tables.statement.findMany({
      where: { rebalanceId, managerId },
      orderBy: { managerId: 'asc' },
    });
    return {
      lines: rows.flatMap(({ managerId, ...row }) => {
        const shares = toFloats(row.shares);
        return Array.from(toIndices(row.assets), (asset, i) => ({ managerId, asset, shares: shares[i] }));
      }),
      estimates: rows.map((row) => ({ managerId: row.managerId, alone: row.costAlone, together: row.costTogether })),
    };
  }
}
