import { Injectable } from '@nestjs/common';
import type { ExecutionQuery, ExecutionView, Page } from '@netround/contract';
import { type Execution, idsNamedIn, Money, type OrderIndex, type Report } from '@netround/execution';
import { Database, type Row } from '../../platform/database/database';
import { toPage } from '../../platform/database/paging';
import type { StoredRebalance } from '../rebalances/rebalance.repository';

export type BookedElsewhere = Execution & Record<'rebalanceId' | 'tradeDate' | 'symbol', string>;

/** The stored executions of a rebalance. The caller has checked whose it is. */
@Injectable()
export class ExecutionRepository {
  constructor(private readonly db: Database) {}

  /** Only those of the orders that a batch touches, so that a day of single fills stays quick. */
  async touchedBy(rebalanceId: string, index: OrderIndex, reports: readonly Report[]): Promise<Execution[]> {
    const orderIds = [...new Set(reports.flatMap((report) => index.candidates(report).map(({ id }) => id)))];
    const rows = await this.db.tables.$queryRaw<Row.Execution[]>`
      SELECT * FROM "Execution" WHERE "rebalanceId" = ${rebalanceId}::uuid AND "orderId" IN (
        SELECT unnest(${orderIds}::text[])
        UNION
        SELECT "orderId" FROM "Execution"
        WHERE "rebalanceId" = ${rebalanceId}::uuid AND "executionId" = ANY (${idsNamedIn(reports)}::text[]))
      ORDER BY number`;
    return rows.map(executionOf);
  }

  /** The firm's executions with one of these ids, in its other rebalances. One that was cancelled on the same date is free to move. */
  async elsewhere(
    { id, firmId, tradeDate }: StoredRebalance,
    executionIds: readonly string[],
  ): Promise<BookedElsewhere[]> {
    const rows = await this.db.tables.$queryRaw<(Row.Execution & Pick<BookedElsewhere, 'tradeDate' | 'symbol'>)[]>`
      SELECT e.*, o.symbol, b."tradeDate" FROM "Execution" e
      JOIN "Rebalance" b ON b.id = e."rebalanceId" JOIN "Order" o ON o."rebalanceId" = b.id AND o.id = e."orderId"
      WHERE e."executionId" = ANY (${executionIds}::text[]) AND b."firmId" = ${firmId}::uuid AND b.id <> ${id}::uuid
        AND (b."tradeDate" <> ${tradeDate} OR NOT EXISTS (
          WITH RECURSIVE chain AS (
            SELECT e."executionId", e.kind UNION ALL
            SELECT next."executionId", next.kind FROM chain JOIN "Execution" next
              ON next."rebalanceId" = b.id AND next."orderId" = e."orderId" AND next."refersTo" = chain."executionId")
          SELECT FROM chain WHERE kind = 'cancel' AND e.kind <> 'cancel'))`;
    return rows.map((row) => ({
      ...executionOf(row),
      rebalanceId: row.rebalanceId,
      tradeDate: row.tradeDate,
      symbol: row.symbol,
    }));
  }

  /** In the order of booking. */
  async all(rebalanceId: string): Promise<Execution[]> {
    return (await this.db.tables.execution.findMany({ where: { rebalanceId }, orderBy: { number: 'asc' } })).map(
      executionOf,
    );
  }

  async append(rebalanceId: string, added: readonly Execution[], reportedAt: Date): Promise<void> {
    const { _max } = await this.db.tables.execution.aggregate({ where: { rebalanceId }, _max: { number: true } });
    const first = (_max.number ?? 0) + 1;
    const rows = added.map((execution, i) => ({ ...execution, rebalanceId, number: first + i, reportedAt }));
    await this.db.tables.$executeRaw`
      INSERT INTO "Execution" SELECT * FROM json_populate_recordset(NULL::"Execution", ${JSON.stringify(rows)}::json)`;
  }

  async page(rebalanceId: string, query: ExecutionQuery): Promise<Page<ExecutionView>> {
    const rows = await this.db.tables.execution.findMany({
      where: { rebalanceId, orderId: query.orderId, number: { gt: query.cursor } },
      orderBy: { number: 'asc' },
      take: query.limit + 1,
    });
    return toPage(
      rows,
      query,
      (row) => ({
        ...executionOf(row),
        price: row.price.toNumber(),
        commission: row.commission?.toNumber() ?? null,
        fees: row.fees?.toNumber() ?? null,
        reportedAt: row.reportedAt.toISOString(),
      }),
      ({ number }) => String(number),
    );
  }
}

const executionOf = ({
  executionId,
  kind,
  refersTo,
  orderId,
  quantity,
  price,
  commission,
  fees,
}: Row.Execution): Execution => ({
  executionId,
  kind: kind as Execution['kind'],
  refersTo,
  orderId,
  quantity: Number(quantity),
  price: new Money(price.toFixed()),
  ...(commission && { commission: new Money(commission.toFixed()) }),
  ...(fees && { fees: new Money(fees.toFixed()) }),
});
