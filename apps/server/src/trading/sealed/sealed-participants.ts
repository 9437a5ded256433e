import { Injectable } from '@nestjs/common';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';

export interface Seated {
  readonly rebalance: StoredRebalance;
  readonly frozen: Frozen;
  /** The manager's place among those invited. */
  readonly seat: number;
}

export function assertSealed(sealed?: boolean): void {
  if (!sealed) throw new Problem('not_sealed', 'This route is for sealed rebalances, and this one is not sealed.');
}

/** The one way for a manager into a sealed rebalance. */
@Injectable()
export class SealedParticipants {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
  ) {}

  async admit(manager: ManagerCaller, id: string): Promise<Seated> {
    const rebalance = await this.rebalances.find(manager, id);
    const frozen = await this.frozen.get(id);
    const seat = frozen.managers.findIndex((invited) => invited.id === manager.managerId);
    if (seat < 0) throw new Problem('not_invited', 'You were not invited to this rebalance.');
    assertSealed(frozen.settings.sealed);
    return { rebalance, frozen, seat };
  }
}
