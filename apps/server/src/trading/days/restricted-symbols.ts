import { Injectable } from '@nestjs/common';
import type { StoredFirm } from '../../firm/firms/firm.repository';
import { RestrictionRepository } from './restriction.repository';

@Injectable()
export class RestrictedSymbols {
  constructor(private readonly restrictions: RestrictionRepository) {}

  /** What a firm may not trade on a date: its plain symbols, and those of its entries that hold then. */
  async on({ id, restricted }: StoredFirm, tradeDate: string): Promise<string[]> {
    const dated = new Set(await this.restrictions.symbolsOn(id, tradeDate));
    for (const symbol of restricted) dated.delete(symbol);
    return [...restricted, ...dated];
  }
}
