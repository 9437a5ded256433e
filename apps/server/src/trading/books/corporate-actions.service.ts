import { Injectable } from '@nestjs/common';
import type { CorporateAction, EnteredCorporateAction, NewCorporateAction, Page, PageQuery } from '@netround/contract';
import type { Agent } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { AssetFinder } from '../days/asset-finder';
import { CorporateActionRepository } from '../days/corporate-action.repository';
import { RollForward } from './roll-forward';

/** Splits and changes of symbol. They apply to what was held or left over before their date. */
@Injectable()
export class CorporateActionsService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly actions: CorporateActionRepository,
    private readonly books: RollForward,
  ) {}

  enter(agent: Agent, action: NewCorporateAction): Promise<EnteredCorporateAction> {
    const [{ firmId }, { date, symbol, split, newSymbol }] = [agent, action];
    if (split?.to === split?.from && (newSymbol ?? symbol) === symbol)
      throw Problem.of('invalid_settings', [
        { field: 'split', message: 'give a split that changes the shares, a new symbol, or both' },
      ]);
    return this.transactions.run(agent, async (tx) => {
      const others = await this.actions.on(firmId, date);
      if (new AssetFinder(others).any(symbol).length > 0)
        throw new Problem(
          'already_entered',
          `${symbol} already has a split or a new symbol on ${date}. To change that one, delete it.`,
        );
      if (
        newSymbol &&
        others.some((other) => other.newSymbol && (other.newSymbol === symbol || other.symbol === newSymbol))
      )
        throw new Problem(
          'already_entered',
          `A symbol cannot be both given up and taken on ${date}. Enter the change that frees it for an earlier date.`,
        );
      const { positions } = (await this.books.open(firmId, firmId, date)).carried.holdings;
      const isHeld = new AssetFinder(positions).only(symbol) !== undefined;
      const entered = await this.actions.add(firmId, action);
      await this.books.changed(firmId, date);
      tx.record('corporate_action.entered', null, { actionId: entered.id, ...action });
      return {
        ...entered,
        warnings: isHeld ? [] : [`The firm's books have no ${symbol} before ${date}. Check the symbol and the date.`],
      };
    });
  }

  delete(agent: Agent, id: string): Promise<CorporateAction> {
    return this.transactions.run(agent, async (tx) => {
      const action = await this.actions.delete(agent.firmId, id);
      await this.books.changed(agent.firmId, action.date);
      tx.record('corporate_action.deleted', null, { actionId: id, date: action.date, symbol: action.symbol });
      return action;
    });
  }

  list({ firmId }: Agent, query: PageQuery): Promise<Page<CorporateAction>> {
    return this.actions.page(firmId, query);
  }
}
