import { canonical, GENESIS, hashOf } from '@netround/audit';
import type { AuditAction } from '@netround/contract';
import type { Agent } from '../caller';
import type { Database } from '../database/database';
import { CHANNEL, type FirmEvent } from './events';

export interface Fact {
  readonly action: AuditAction;
  readonly rebalanceId: string | null;
  readonly data: Record<string, unknown>;
}

/** One change to a firm, under way. */
export class FirmTransaction {
  /** The time of everything in the transaction. */
  readonly now = new Date();
  readonly facts: Fact[] = [];

  constructor(readonly agent: Agent) {}

  /** Puts a fact in the audit log, which admins and auditors read: never a manager's list, or anything drawn from one. */
  record(action: AuditAction, rebalanceId: string | null, data: Record<string, unknown> = {}): void {
    this.facts.push({ action, rebalanceId, data });
  }
}

export interface ChainEnd {
  readonly auditSequence: number;
  readonly auditHash: string | null;
}

/** Appends a transaction's facts to the firm's chain and announces them, in one statement. Both take effect at the commit. */
export async function writeFacts(
  db: Pick<Database, 'sql'>,
  { agent, now, facts }: FirmTransaction,
  end: ChainEnd,
): Promise<void> {
  const { firmId, role, name, keyId, managerId } = agent;
  const actor = { role, name, keyId, managerId };
  let [sequence, hash] = [end.auditSequence, end.auditHash ?? GENESIS];
  const entries = facts.map((fact) => {
    const entry = { ...fact, firmId, sequence: ++sequence, at: now.toISOString(), actor, previousHash: hash };
    const data = canonical(fact.data);
    hash = hashOf(entry, data);
    return { ...entry, data, hash };
  });
  const events = facts.map(({ action, rebalanceId, data }): FirmEvent => ({
    firmId,
    action,
    rebalanceId,
    managerId: typeof data.managerId === 'string' ? data.managerId : undefined,
  }));

  await db.sql`
    WITH appended AS (
      INSERT INTO "AuditEntry" SELECT * FROM json_populate_recordset(NULL::"AuditEntry", ${JSON.stringify(entries)}::json)
    ), moved AS (
      UPDATE "Firm" SET "auditSequence" = ${sequence}, "auditHash" = ${hash} WHERE id = ${firmId}::uuid
    )
    SELECT pg_notify(${CHANNEL}, event) FROM json_array_elements_text(${JSON.stringify(events)}::json) AS event`;
}
