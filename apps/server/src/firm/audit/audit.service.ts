import { Injectable } from '@nestjs/common';
import { verifyLog } from '@netround/audit';
import type { Actor, AuditEntry, AuditQuery, Page, Verification } from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { toPage } from '../../platform/database/paging';
import { Planner } from '../../trading/rounds/planner';

/** An entry can hold several vectors of every asset, so a walk over the whole log takes few at a time. */
const WALK_PAGE = 50;

/** Reading the audit log. Transactions write it. */
@Injectable()
export class AuditService {
  constructor(
    private readonly db: Database,
    private readonly planner: Planner,
  ) {}

  async list(caller: StaffCaller, query: AuditQuery): Promise<Page<AuditEntry>> {
    const rows = await this.db.tables.auditEntry.findMany(pageOf(caller, query));
    return toPage(rows, query, (row) => ({ ...heading(row), data: readData(row.data) }), cursorOf);
  }

  /** The same without each entry's data, which can be most of a megabyte. */
  async headings(caller: StaffCaller, query: AuditQuery): Promise<Page<Omit<AuditEntry, 'data'>>> {
    const rows = await this.db.tables.auditEntry.findMany({ ...pageOf(caller, query), omit: { data: true } });
    return toPage(rows, query, heading, cursorOf);
  }

  async dataOf({ firmId }: StaffCaller, sequences: string[]): Promise<Map<string, AuditEntry['data']>> {
    const rows = await this.db.tables.auditEntry.findMany({
      where: { firmId, sequence: { in: sequences.map(Number) } },
      select: { sequence: true, data: true },
    });
    return new Map(rows.map((row) => [cursorOf(row), readData(row.data)]));
  }

  /** The whole log as JSON Lines. */
  async *export(caller: StaffCaller): AsyncGenerator<string> {
    for await (const entry of this.all(caller)) yield `${JSON.stringify(entry)}\n`;
  }

  async verify(caller: StaffCaller): Promise<Verification> {
    const { auditHash } = await this.db.tables.firm.findUniqueOrThrow({ where: { id: caller.firmId } });
    return verifyLog(this.all(caller), { head: auditHash ?? undefined, closeRound: this.planner.closeRound });
  }

  private async *all(caller: StaffCaller): AsyncGenerator<AuditEntry> {
    for (let cursor = 0, more = true; more;) {
      const { items, nextCursor } = await this.list(caller, { cursor, limit: WALK_PAGE, order: 'asc' });
      yield* items;
      [cursor, more] = [Number(nextCursor), nextCursor !== null];
    }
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

const cursorOf = ({ sequence }: { sequence: number }): string => String(sequence);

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
