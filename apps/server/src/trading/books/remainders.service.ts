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
import { openingOf, placesOf, TradedLists } from '../rounds/traded-lists';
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
      lines.map(({ symbol, leftOver, heldBack, leftOut }) => ({
        symbol,
        position: leftOver + heldBack + (query.leftOut === 'keep' ? leftOut : 0),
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
    const lists = await this.traded.wanted(rebalance, manager.managerId);
    const inShares = (of: typeof lists): Map<number, number> =>
      new Map(roundLists(frozen.assets, of).map(({ asset, shares }) => [asset, shares]));
    const traded = inShares(lists);
    const wanted = lists[0]?.flexible ? inShares(lists.map(openingOf)) : traded;
    const { lines } = await this.statements.get(rebalance.id, manager.managerId);
    const ordered = new Map(lines.map(({ asset, shares }) => [asset, shares]));
    const blocked = placesOf(frozen, leftOut);

    return [...new Set([...ordered.keys(), ...wanted.keys()])].map((asset) => {
      const { symbol } = frozen.assets[asset];
      const [wish, shares, filled] = [wanted.get(asset) ?? 0, ordered.get(asset) ?? 0, filledOf.get(symbol) ?? 0];
      const [stopped, heldBack] = blocked.has(asset) ? [wish, 0] : [0, wish - (traded.get(asset) ?? 0)];
      return { symbol, ordered: shares, filled, leftOut: stopped, heldBack, leftOver: shares - filled };
    });
  }
}
