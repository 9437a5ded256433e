import { Injectable } from '@nestjs/common';
import type { Remainder, RemainderQuery } from '@netround/contract';
import { Holdings, roundLists } from '@netround/execution';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { listed } from '../../platform/wording';
import { ClosureRepository } from '../days/closure.repository';
import { CorporateActionRepository } from '../days/corporate-action.repository';
import { OrdersService, type Released } from '../orders/orders.service';
import { StatementRepository } from '../orders/statement.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { placesOf, TradedLists } from '../rounds/traded-lists';
import { AllocationsService } from './allocations.service';

/** What became of a manager's list, and what is left of it for another day. */
@Injectable()
export class RemaindersService {
  constructor(
    private readonly closures: ClosureRepository,
    private readonly actions: CorporateActionRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly traded: TradedLists,
    private readonly orders: OrdersService,
    private readonly statements: StatementRepository,
    private readonly allocations: AllocationsService,
  ) {}

  async get(manager: ManagerCaller, id: string, query: RemainderQuery): Promise<Remainder> {
    const { firmId } = manager;
    const released = await this.orders.find(manager, id);
    const { tradeDate, bookedAt } = released.rebalance;
    const date = query.date ?? (await this.closures.calendar(firmId)).nextAfter(tradeDate).tradeDate;
    if (date < tradeDate)
      throw Problem.of('invalid_settings', [{ field: 'date', message: `must not be before ${tradeDate}` }]);

    const lines = await this.linesOf(manager, released);
    const left = new Holdings(
      lines.map(({ symbol, leftOver, leftOut }) => ({
        symbol,
        position: leftOver + (query.leftOut === 'keep' ? leftOut : 0),
      })),
    );
    for (const action of await this.actions.between(firmId, tradeDate, date)) left.change(action);
    const trades = left.positions.flatMap(({ symbol, position }) => (position ? { symbol, amount: position } : []));
    const since = (await this.rebalances.releasedIn(firmId, tradeDate, date)).filter(
      ({ releasedAt }) => releasedAt! > released.rebalance.releasedAt!,
    );
    const warnings = [
      ...(bookedAt
        ? []
        : ['This rebalance is not booked, so more may yet fill. A list made from this could trade twice.']),
      ...(since.length > 0
        ? [
            `Orders were also released for ${listed([...new Set(since.map((later) => later.tradeDate))])}. Check that you have not traded these since.`,
          ]
        : []),
    ];
    return {
      rebalanceId: id,
      tradeDate,
      isBooked: bookedAt !== null,
      lines,
      date,
      list: { unit: 'shares', trades },
      warnings,
    };
  }

  private async linesOf(manager: ManagerCaller, released: Released): Promise<Remainder['lines']> {
    const { rebalance, frozen } = released;
    const { allocations, leftOut } = await this.allocations.of(manager, released);
    const filledOf = new Map(allocations.map(({ symbol, quantity }) => [symbol, quantity]));
    const ordered = (await this.statements.get(rebalance.id, manager.managerId)).lines.map(({ asset, shares }) => {
      const { symbol } = frozen.assets[asset];
      const filled = filledOf.get(symbol) ?? 0;
      return { symbol, ordered: shares, filled, leftOut: 0, leftOver: shares - filled };
    });
    const blocked = placesOf(frozen, leftOut);
    const stopped = roundLists(frozen.assets, await this.traded.wanted(rebalance, manager.managerId))
      .filter(({ asset }) => blocked.has(asset))
      .map(({ asset, shares }) => ({
        symbol: frozen.assets[asset].symbol,
        ordered: 0,
        filled: 0,
        leftOut: shares,
        leftOver: 0,
      }));
    return [...ordered, ...stopped];
  }
}
