import type { Actor, FirmRole } from '@netround/contract';

/** Whoever acts for a firm: the holder of a key, or the service itself. */
export interface Agent {
  readonly firmId: string;
  readonly role: Actor['role'];
  readonly name: string;
  readonly keyId?: string;
  readonly managerId?: string;
}

export interface StaffCaller extends Agent {
  readonly role: Exclude<FirmRole, 'manager'>;
  readonly keyId: string;
}

export interface ManagerCaller extends Agent {
  readonly role: 'manager';
  readonly keyId: string;
  readonly managerId: string;
  /** The key reads no list that was sent before this. */
  readonly heldSince: Date;
}

/** All that decides which lists may be read or written: a manager's key, or the service with a list that it lodged. */
export type ListOwner = Pick<ManagerCaller, 'firmId' | 'managerId' | 'heldSince'>;

export interface OperatorCaller {
  readonly role: 'operator';
  readonly name: string;
}

export type FirmCaller = StaffCaller | ManagerCaller;
export type AnyCaller = FirmCaller | OperatorCaller;

export const system = (firmId: string, name = 'planner'): Agent => ({ firmId, role: 'system', name });
