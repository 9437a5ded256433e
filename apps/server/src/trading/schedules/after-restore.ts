import type { StoredFirm } from '../../firm/firms/firm.repository';
import type { Cause } from './alerts';

// A restored service cannot tell what was done between its backup and its loss, so a schedule leaves all that to a person.

const BY_HAND = "Compare with the broker's orders before";

export function whyNotOpen(firm: StoredFirm, startsAt: Date): Cause | undefined {
  if (!firm.restoredAt || startsAt > firm.restoredAt) return whyHeld(firm);
  const message =
    `The run was due before the restore at ${firm.restoredAt.toISOString()}, so it may have fired after the backup ` +
    `was taken. ${BY_HAND} opening one by hand.`;
  return { code: 'before_restore', message };
}

export function whyNotRelease(firm: StoredFirm, { restored }: { restored: boolean }): Cause | undefined {
  if (!restored) return whyHeld(firm);
  const message =
    'The rebalance came back from a backup, and may have been released or cancelled after that was taken. ' +
    `${BY_HAND} releasing it by hand.`;
  return { code: 'before_restore', message };
}

export function whyNotBook(firm: StoredFirm, releasedAt: Date): Cause | undefined {
  if (!firm.restoredAt || releasedAt > firm.restoredAt) return whyHeld(firm);
  const message =
    'The rebalance came back from a backup, and may have been filled or booked after that was taken. ' +
    "Compare with the broker's fills before booking it by hand.";
  return { code: 'before_restore', message };
}

function whyHeld({ heldAt }: StoredFirm): Cause | undefined {
  if (!heldAt) return undefined;
  const message = `The firm has been held since the restore at ${heldAt.toISOString()}. An admin can lift the hold.`;
  return { code: 'restore_hold', message };
}
