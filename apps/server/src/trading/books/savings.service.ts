import { Injectable } from '@nestjs/common';
import {
  type CutBack,
  type Estimate,
  type OwnSaving,
  PERSISTENT_AFTER,
  type SavingsDay,
  type SavingsQuery,
} from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { estimateOf } from '../rebalances/costs';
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
    return new Map(rows.map((row) => [row.id, estimateOf(row, row.nav)]));
  }

  async cutBacks(admin: StaffCaller, query: SavingsQuery): Promise<CutBack[]> {
    return (await this.savings.cutBacks(admin, query)).map((row) => ({
      ...row,
      persistent: row.compared >= PERSISTENT_AFTER && 2 * row.cutBack > row.compared,
    }));
  }
}
