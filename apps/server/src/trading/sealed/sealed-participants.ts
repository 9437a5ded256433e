import { Injectable } from '@nestjs/common';
import type { ManagerCaller } from '../../platform/caller';
import type { Row } from '../../platform/database/database';
import { Problem } from '../../platform/problem';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';

export interface Seated {
  readonly rebalance: Row.Rebalance;
  readonly frozen: Frozen;
  /** The manager's place among those invited. */
  readonly seat: number;
}

export function assertSealed(sealed?: boolean): void {
  if (!sealed) throw new Problem('not_sealed', 'This route is for sealed rebalances, and this one is not sealed.');
}

/** For what only a service that holds the lists could do. */
export function refuseIfSealed({ settings }: Frozen): void {
  if (!settings.sealed) return;
  const reason = "This rebalance is sealed, so the service neither takes nor holds a manager's lists or shares.";
  throw new Problem('rebalance_is_sealed', `${reason} Each manager's client library keeps its own.`);
}

/** The one way for a manager into a sealed rebalance. */
@Injectable()
export class SealedParticipants {
  constructor(
    private readonly rebalances: RebalancesService,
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
