import { Injectable } from '@nestjs/common';
import type { Actor, AuditEntry, AuditQuery } from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';

export type Heading = Omit<AuditEntry, 'data'>;

/** Reads the audit log. Transactions write it. */
@Injectable()
export class AuditRepository {
  constructor(private readonly db: Database) {}

  async page(caller: StaffCaller, query: AuditQuery): Promise<AuditEntry[]> {
    return (await this.db.tables.auditEntry.findMany(pageOf(caller, query))).map(entryOf);
  }

  async headings(caller: StaffCaller, query: AuditQuery): Promise<Heading[]> {
    return (await this.db.tables.auditEntry.findMany({ ...pageOf(caller, query), omit: { data: true } })).map(heading);
  }

  /** The rebalances that the log says were released. */
  async releasedBy(firmId: string): Promise<string[]> {
    const rows = await this.db.tables.auditEntry.findMany({
      where: { firmId, action: 'orders.released' },
      select: { rebalanceId: true },
      orderBy: { sequence: 'asc' },
    });
    return rows.map(({ rebalanceId }) => rebalanceId!);
  }

  /** A rebalance's release, and then each batch of its fills. */
  async tradingOf(firmId: string, rebalanceId: string): Promise<AuditEntry[]> {
    const where = { firmId, rebalanceId, action: { in: ['orders.released', 'fills.reported'] } };
    return (await this.db.tables.auditEntry.findMany({ where, orderBy: { sequence: 'asc' } })).map(entryOf);
  }

  /** The entry of each version of a rebalance's booking. */
  async bookingsOf(firmId: string, rebalanceId: string): Promise<AuditEntry[]> {
    const where = { firmId, rebalanceId, action: { in: ['rebalance.booked', 'rebalance.rebooked'] } };
    return (await this.db.tables.auditEntry.findMany({ where, orderBy: { sequence: 'asc' } })).map(entryOf);
  }

  /** By sequence, as text. */
  async dataOf(firmId: string, sequences: string[]): Promise<Map<string, AuditEntry['data']>> {
    const rows = await this.db.tables.auditEntry.findMany({
      where: { firmId, sequence: { in: sequences.map(Number) } },
      select: { sequence: true, data: true },
    });
    return new Map(rows.map((row) => [cursorOf(row), readData(row.data)]));
  }
}

function pageOf({ firmId }: StaffCaller, { cursor, limit, order, rebalanceId, action, actor, from, to }: AuditQuery) {
  return {
    where: {
      firmId,
      rebalanceId,
      action,
      sequence: order === 'asc' ? { gt: cursor } : { lt: cursor },
      at: { gte: from, lte: to },
      actor: actor === undefined ? undefined : { path: ['name'], equals: actor },
    },
    orderBy: { sequence: order },
    take: limit + 1,
  };
}

const entryOf = (row: Row.AuditEntry): AuditEntry => ({ ...heading(row), data: readData(row.data) });

export const cursorOf = ({ sequence }: { sequence: number }): string => String(sequence);

function heading(row: Omit<Row.AuditEntry, 'data'>): Omit<AuditEntry, 'data'> {
  const { firmId, sequence, at, actor, action, rebalanceId, previousHash, hash } = row;
  return { firmId, sequence, at: at.toISOString(), actor: actor as Actor, action, rebalanceId, previousHash, hash };
}

/** Data that was tampered with until it is no longer JSON must still be shown, and fail its hash. */
function readData(text: string): AuditEntry['data'] {
  try {
    return JSON.parse(text) as AuditEntry['data'];
  } catch {
    return { unreadable: text };
  }
}
