import type { StoredFirm } from '../../firm/firms/firm.repository';
import { Problem } from '../../platform/problem';

/** Deactivating a firm stops its keys. A schedule holds no key, so it has to ask. */
export function assertIsActive({ active }: StoredFirm): void {
  if (!active) throw new Problem('forbidden', 'The operator has deactivated the firm.');
}
