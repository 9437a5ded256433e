import type { Database } from '../../platform/database/database';
import { Problem } from '../../platform/problem';

/** Deactivating a firm stops its keys. A schedule holds no key, so it has to ask. */
export async function assertFirmIsActive(db: Database, id: string): Promise<void> {
  if (await db.tables.firm.count({ where: { id, active: true } })) return;
  throw new Problem('forbidden', 'The operator has deactivated the firm.');
}
