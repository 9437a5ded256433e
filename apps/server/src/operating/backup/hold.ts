import type pg from 'pg';
import { system } from '../../platform/caller';
import { statementOf } from '../../platform/database/statement';
import { type ChainEnd, FirmTransaction, writeFacts } from '../../platform/transactions/firm-transaction';
import type { Manifest } from './catalog';

/**
 * A restored database has forgotten whatever came after its backup: a release, a cancellation, a schedule's run. So each
 * firm is held until its admin has looked, and the rebalances that could still trade are marked.
 */
export async function holdEveryFirm(client: pg.Client, { takenAt, version }: Manifest): Promise<void> {
  const sql = async <Result extends object>(parts: TemplateStringsArray, ...values: unknown[]): Promise<Result[]> =>
    (await client.query<Result>(statementOf(parts, values))).rows;

  for (const firm of await sql<ChainEnd & { id: string }>`SELECT id, "auditSequence", "auditHash" FROM "Firm"`) {
    const tx = new FirmTransaction(system(firm.id, 'restore'));
    await sql`UPDATE "Firm" SET "heldAt" = ${tx.now}, "restoredAt" = ${tx.now} WHERE id = ${firm.id}`;
    const unreleased = await sql<{ id: string }>`
      UPDATE "Rebalance" SET restored = true
      WHERE "firmId" = ${firm.id} AND "releasedAt" IS NULL AND status NOT IN ('cancelled', 'failed') RETURNING id`;
    tx.record('firm.restored', null, { takenAt, version, unreleased: unreleased.map(({ id }) => id).sort() });
    await writeFacts({ sql }, tx, firm);
  }
}
