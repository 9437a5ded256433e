import { Injectable } from '@nestjs/common';
import { Holdings, type Position } from '@netround/execution';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { fromJson } from '../../platform/database/json';
import { daysAfter } from './dates';

/** What the firm, or one manager, holds. */
export interface Book {
  holdings: Holdings;
  /** The date of the last whole upload, and that of the first booking. */
  uploadedFor?: string;
  firstBooked?: string;
}

const rows = z.array(z.tuple([z.string(), z.number()], z.string()));
const storedBook = z.object({ rows, uploadedFor: z.string().optional(), firstBooked: z.string().optional() });

const rowsOf = (positions: readonly Position[]): z.output<typeof rows> =>
  positions.map(({ symbol, position, unbooked }) => (unbooked ? [symbol, position, unbooked] : [symbol, position]));
const positionsOf = (stored: z.output<typeof rows>): Position[] =>
  stored.map(([symbol, position, unbooked]) => ({ symbol, position, unbooked }));

/** Closing books older than this many days are kept only for the last booked date of each month. */
const DAILY_DAYS = 7;

/** The books as they stood after a booked date, and the positions that were uploaded for managers. */
@Injectable()
export class PositionRepository {
  constructor(private readonly db: Database) {}

  /** The latest date with closing books, of those before `before` if it is given. */
  async lastClosed(firmId: string, before?: string): Promise<string | undefined> {
    const where = { firmId, date: { lt: before } };
    return (await this.db.tables.closingBook.findFirst({ where, select: { date: true }, orderBy: { date: 'desc' } }))
      ?.date;
  }

  /** By holder: all of them, or one. */
  async closingBooks(firmId: string, date: string, holder?: string): Promise<Map<string, Book>> {
    const stored = await this.db.tables.closingBook.findMany({ where: { firmId, date, holder } });
    return new Map(
      stored.map(({ holder, json }) => {
        const { rows, ...dates } = fromJson(storedBook, json);
        return [holder, { ...dates, holdings: new Holdings(positionsOf(rows)) }];
      }),
    );
  }

  async close(firmId: string, date: string, books: ReadonlyMap<string, Book>): Promise<void> {
    for (const [holder, { holdings, ...dates }] of books) {
      const json = JSON.stringify({ ...dates, rows: rowsOf(holdings.positions) });
      await this.db
        .sql`INSERT INTO "ClosingBook" ("firmId", date, holder, json) VALUES (${firmId}, ${date}, ${holder}, ${json})`;
    }
    await this.db.sql`
      DELETE FROM "ClosingBook" WHERE "firmId" = ${firmId} AND date < ${daysAfter(date, -DAILY_DAYS)} AND date NOT IN (
        SELECT max(date) FROM "ClosingBook" WHERE "firmId" = ${firmId} AND holder = ${firmId} GROUP BY left(date, 7))`;
  }

  async reopenFrom(firmId: string, date: string): Promise<void> {
    await this.db.tables.closingBook.deleteMany({ where: { firmId, date: { gte: date } } });
  }

  async putStarting(managerId: string, date: string, positions: readonly Position[]): Promise<void> {
    const json = JSON.stringify(rowsOf(positions));
    const where = { managerId_date: { managerId, date } };
    await this.db.tables.startingPositions.upsert({ where, create: { managerId, date, json }, update: { json } });
  }

  /** Whether there were any. */
  async deleteStarting(managerId: string, date: string): Promise<boolean> {
    return (await this.db.tables.startingPositions.deleteMany({ where: { managerId, date } })).count > 0;
  }

  /** The dates after one and up to another for which any manager's positions, or one's, were uploaded. */
  async datesStarted(firmId: string, after: string, upTo: string, managerId?: string): Promise<string[]> {
    const where = { manager: { firmId }, managerId, date: { gt: after, lte: upTo } };
    return (await this.db.tables.startingPositions.groupBy({ by: ['date'], where })).map(({ date }) => date);
  }

  /** By manager. */
  async starting(firmId: string, date: string, managerId?: string): Promise<Map<string, Position[]>> {
    const stored = await this.db.tables.startingPositions.findMany({ where: { manager: { firmId }, managerId, date } });
    return new Map(stored.map(({ managerId, json }) => [managerId, positionsOf(fromJson(rows, json))]));
  }
}
