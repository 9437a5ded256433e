import { Injectable } from '@nestjs/common';
import { SealingError, unmask } from '@netround/sealing';
import { Database } from '../../platform/database/database';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { MessageRepository } from './message.repository';
import { nameOf, type Sum, whereIs } from './sums.service';

/** What a closed sum came to. If it failed, nobody was counted. */
export interface Unmasked {
  readonly totals?: BigInt64Array;
  readonly counted: number[];
  readonly failure: string | null;
}

export const toWords = (bytes: Uint8Array): BigInt64Array => new BigInt64Array(new Uint8Array(bytes).buffer);

@Injectable()
export class Unmasker {
  constructor(
    private readonly db: Database,
    private readonly messages: MessageRepository,
  ) {}

  /** Unmasks a closed sum. `toTotals` makes of it what is kept, and throws if it is out of range. */
  async take(sum: Sum, toTotals: (words: BigInt64Array) => BigInt64Array): Promise<Unmasked> {
    if (sum.failure) return { counted: [], failure: sum.failure };
    const [keys, masked, unmasking] = await Promise.all([
      this.messages.all(sum, 'keys'),
      this.messages.all(sum, 'masked'),
      this.messages.all(sum, 'unmasking'),
    ]);
    try {
      const words = await unmask({ sum: nameOf(sum), keys, shares: sum.shares, masked, unmasking });
      return { totals: toTotals(words), counted: sum.masked, failure: null };
    } catch (error) {
      if (!(error instanceof SealingError)) throw error;
      return { counted: [], failure: error.message };
    }
  }

  async keep(tx: FirmTransaction, sum: Sum, { totals, counted, failure }: Unmasked): Promise<void> {
    const data = { totals: totals && new Uint8Array(totals.slice().buffer), counted, failure };
    await this.db.tables.sealedSum.updateMany({ where: whereIs(sum), data });
    if (failure) tx.record('sealed.sum_failed', sum.rebalanceId, { sum: sum.number, reason: failure });
  }
}
