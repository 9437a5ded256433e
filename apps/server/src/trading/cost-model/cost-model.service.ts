import { Injectable } from '@nestjs/common';
import { DateTime } from 'luxon';
import {
  type CostModelQuery,
  type CostModelReport,
  DEFAULT_COST_MODEL_DAYS,
  MAX_COST_MODEL_DAYS,
} from '@netround/contract';
import { CostReview, exchangeDate, marketTrades } from '@netround/execution';
import { FirmRepository } from '../../firm/firms/firm.repository';
import type { StaffCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { OrderRepository } from '../orders/order.repository';
import { ownImpactIn } from '../rebalances/impact';
import { RebalanceRepository } from '../rebalances/rebalance.repository';

/** Realised cost against the model. It reads released orders and frozen inputs, and nothing of any manager's. */
@Injectable()
export class CostModelService {
  constructor(
    private readonly firms: FirmRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly orders: OrderRepository,
  ) {}

  async report({ firmId }: StaffCaller, query: CostModelQuery): Promise<CostModelReport> {
    const { from, to } = await this.periodOf(firmId, query);
    const review = new CostReview();
    // One release at a time, and past the cache of frozen inputs, which the open rebalances need.
    for (const { id, tradeDate } of await this.rebalances.releasedIn(firmId, from, to)) {
      const inputs = await this.rebalances.inputs(id);
      const { orders } = await this.orders.get(id);
      review.add(tradeDate, marketTrades(inputs.assets, orders, ownImpactIn(inputs)));
    }
    return { from, to, ...review.report((await this.firms.get(firmId)).impactCoefficient) };
  }

  private async periodOf(firmId: string, query: CostModelQuery): Promise<{ from: string; to: string }> {
    let { to } = query;
    if (to === undefined) {
      const latest = (await this.rebalances.lastReleasedDate(firmId)) ?? exchangeDate(new Date());
      to = query.from && query.from > latest ? query.from : latest;
    }
    const from = query.from ?? daysBefore(to, DEFAULT_COST_MODEL_DAYS);
    const fault =
      from > to
        ? `must not be after the last date, ${to}`
        : from < daysBefore(to, MAX_COST_MODEL_DAYS) && `must be within five years of the last date, ${to}`;
    if (fault) throw Problem.of('invalid_settings', [{ field: 'from', message: fault }]);
    return { from, to };
  }
}

/** No earlier than the first date that can be written YYYY-MM-DD. */
function daysBefore(date: string, days: number): string {
  const earlier = DateTime.fromISO(date, { zone: 'utc' }).minus({ days });
  return earlier.year < 0 ? '0000-01-01' : earlier.toISODate()!;
}
