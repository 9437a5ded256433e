import type { Manager, ManagerRepository } from '../../firm/managers/manager.repository';
import type { FirmCaller } from '../../platform/caller';
import { notFound } from '../../platform/problem';

/** The manager whose books a caller asks for, if any. To a manager, no other exists. */
export async function managerFor(
  managers: ManagerRepository,
  caller: FirmCaller,
  named?: string,
): Promise<Manager | undefined> {
  const id = named ?? caller.managerId;
  if (id === undefined) return undefined;
  if (caller.role === 'manager' && id !== caller.managerId) throw notFound('manager', id);
  return managers.get(caller.firmId, id);
}
