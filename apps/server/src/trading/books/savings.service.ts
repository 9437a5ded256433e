import { Injectable } from '@nestjs/common';
import type { Estimate, OwnSaving, SavingsDay, SavingsQuery } from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { SavingsRepository } from './savings.repository';

/** What rebalances cost and saved, in dollars. It reads only totals that were stored when they settled. */
@Injectable()
export class SavingsService {
  constructor(
    private readonly savings: SavingsRepository,
    private readonly rebalances: RebalanceRepository,
  ) {}

  byDay(caller: StaffCaller, query: SavingsQuery): Promise<SavingsDay[]> {
    return this.savings.byDay(caller, query);
  }

  own(manager: ManagerCaller, query: SavingsQuery): Promise<OwnSaving[]> {
    return this.savings.own(manager, query);
  }

  /** By id, for those that have settled and were not cancelled. */
  async estimates({ firmId }: StaffCaller, ids: string[]): Promise<Map<string, Estimate>> {
    const rows = await this.rebalances.settled(firmId, ids);
    return new Map(
      rows.map(({ id, nav, costAlone, costOpening, costFinal }) => [
        id,
        { alone: nav * costAlone!, opening: nav * costOpening!, final: nav * costFinal! },
      ]),
    );
  }
}
