import { Injectable } from '@nestjs/common';
import type { CorporateAction } from '@netround/contract';
import { exchangeDate } from '@netround/execution';
import { type Draft, Refusal } from '@netround/submissions';
import { symbolMatcher } from '@netround/tables';
import { FirmRepository } from '../../firm/firms/firm.repository';
import { KeyRepository } from '../../firm/keys/key.repository';
import { listed } from '../../platform/wording';
import { CorporateActionRepository } from '../days/corporate-action.repository';
import type { Lodged } from './lodged-list.repository';

type Dated = Pick<Lodged, 'draft' | 'tradeDate' | 'lodgedAt'>;

/** What can come between lodging a list and its opening, so that it may no longer be what its manager means. */
@Injectable()
export class Staleness {
  constructor(
    private readonly firms: FirmRepository,
    private readonly keys: KeyRepository,
    private readonly actions: CorporateActionRepository,
  ) {}

  async assertFresh(firmId: string, list: Lodged): Promise<void> {
    const message = await this.causeOf(firmId, list);
    if (message) throw new Refusal('cannot_tell', [{ message }]);
  }

  /** For a list that is being lodged. */
  async warnings(firmId: string, list: Dated): Promise<string[]> {
    const symbols = (await this.splitsIn(firmId, list)).map(({ symbol }) => symbol);
    return symbols.length > 0
      ? [`${listed(symbols)} will have split by ${list.tradeDate}. Your shares are read as new ones.`]
      : [];
  }

  private async causeOf(firmId: string, list: Lodged): Promise<string | undefined> {
    const { managerId, lodgedAt } = list;
    const { restoredAt } = await this.firms.get(firmId);
    if (restoredAt && restoredAt > lodgedAt)
      return 'it came back from a backup, which may have lost a later change to it';
    if ((await this.keys.unrevokedOf(managerId)).every(({ heldSince }) => heldSince > lodgedAt))
      return 'an admin has since replaced or revoked the key that lodged it';
    const split = (await this.splitsIn(firmId, list)).find(({ createdAt }) => new Date(createdAt) > lodgedAt);
    return split && `a split of ${split.symbol} was entered after it was lodged, so its shares may be old ones or new`;
  }

  /** Those that take effect between its lodging and its trade date, in a stock that it gives in shares. */
  private async splitsIn(firmId: string, { draft, tradeDate, lodgedAt }: Dated): Promise<CorporateAction[]> {
    if (draft.unit !== 'shares') return [];
    const lodgedOn = exchangeDate(lodgedAt);
    const actions =
      lodgedOn < tradeDate
        ? await this.actions.between(firmId, lodgedOn, tradeDate)
        : await this.actions.on(firmId, tradeDate);
    return actions.filter((action) => action.split && names(draft, action));
  }
}

function names({ trades }: Draft, { symbol, newSymbol }: CorporateAction): boolean {
  const match = symbolMatcher(newSymbol ? [symbol, newSymbol] : [symbol]);
  return trades.some((line) => line.amount !== 0 && 'symbol' in match(line.symbol));
}
