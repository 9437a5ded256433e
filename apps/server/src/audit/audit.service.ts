import { Injectable } from '@nestjs/common';
import { verifyLog } from '@netround/audit';
import type { Actor, AuditEntry, AuditQuery, Page, Verification } from '@netround/contract';
import type { StaffCaller } from '../platform/caller';
import { Database, type Row } from '../platform/database/database';
import { toPage } from '../platform/database/paging';
import { Planner } from '../rounds/planner';

/** An entry can hold several vectors of every asset, so a walk over the whole log takes few at a time. */
const WALK_PAGE = 50;

/** Reading the audit log. Steps write it. */
@Injectable()
export class AuditService {
  constructor(
    private readonly db: Database,
    private readonly planner: Planner,
  ) {}

  async list({ firmId }: StaffCaller, query: AuditQuery): Promise<Page<AuditEntry>> {
    const { cursor, limit, order, rebalanceId, action, actor, from, to } = query;
    const rows = await this.db.tables.auditEntry.findMany({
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
    });
    return toPage(rows, query, view, ({ sequence }) => String(sequence));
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

function view({
  firmId,
  sequence,
  at,
  actor,
  action,
  rebalanceId,
  data,
  previousHash,
  hash,
}: Row.AuditEntry): AuditEntry {
  return {
    firmId,
    sequence,
    at: at.toISOString(),
    actor: actor as Actor,
    action,
    rebalanceId,
    data: readData(data),
    previousHash,
    hash,
  };
}

/** Data that was tampered with until it is no longer JSON must still be shown, and fail its hash. */
function readData(text: string): AuditEntry['data'] {
  try {
    return JSON.parse(text) as AuditEntry['data'];
  } catch {
    return { unreadable: text };
  }
}
