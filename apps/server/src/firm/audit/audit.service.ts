import { Injectable } from '@nestjs/common';
import { verifyLog } from '@netround/audit';
import type { AuditEntry, AuditQuery, Page, RecordVerification } from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Planner } from '../../trading/rounds/planner';
import { FirmRepository } from '../firms/firm.repository';
import { AuditRepository, cursorOf, type Heading } from './audit.repository';
import { RecordCheck } from './record-check';

/** An entry can hold several vectors of every asset, so a walk over the whole log takes few at a time. */
const WALK_PAGE = 50;

/** Reading the audit log. */
@Injectable()
export class AuditService {
  constructor(
    private readonly entries: AuditRepository,
    private readonly firms: FirmRepository,
    private readonly planner: Planner,
    private readonly record: RecordCheck,
  ) {}

  async list(caller: StaffCaller, query: AuditQuery): Promise<Page<AuditEntry>> {
    return toPage(await this.entries.page(caller, query), query, (entry) => entry, cursorOf);
  }

  /** The same without each entry's data, which can be most of a megabyte. */
  async headings(caller: StaffCaller, query: AuditQuery): Promise<Page<Heading>> {
    return toPage(await this.entries.headings(caller, query), query, (entry) => entry, cursorOf);
  }

  dataOf({ firmId }: StaffCaller, sequences: string[]): Promise<Map<string, AuditEntry['data']>> {
    return this.entries.dataOf(firmId, sequences);
  }

  /** The whole log as JSON Lines. */
  async *export(caller: StaffCaller): AsyncGenerator<string> {
    for await (const entry of this.all(caller)) yield `${JSON.stringify(entry)}\n`;
  }

  /** The log by itself, and then what is stored against the log. */
  async verify(caller: StaffCaller): Promise<RecordVerification> {
    const { auditHash } = await this.firms.get(caller.firmId);
    const log = await verifyLog(this.all(caller), {
      head: auditHash ?? undefined,
      closeRound: this.planner.closeRound,
    });
    if (!log.ok) return { ...log, releases: 0, uncommitted: 0 };
    const record = await this.record.run(caller.firmId, log.entries);
    return { ...log, ...record, ok: record.fault === null };
  }

  private async *all(caller: StaffCaller): AsyncGenerator<AuditEntry> {
    for (let cursor = 0, more = true; more;) {
      const { items, nextCursor } = await this.list(caller, { cursor, limit: WALK_PAGE, order: 'asc' });
      yield* items;
      [cursor, more] = [Number(nextCursor), nextCursor !== null];
    }
  }
}
