import { Injectable } from '@nestjs/common';
import { SealingError, unmask } from '@netround/sealing';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { MessageRepository } from './message.repository';
import { type Sum, SumRepository } from './sum.repository';
import { nameOf } from './sums.service';

/** What a closed sum came to. If it failed, nobody was counted. */
export interface Unmasked {
  readonly totals?: BigInt64Array;
  readonly counted: number[];
  readonly failure: string | null;
}

@Injectable()
export class Unmasker {
  constructor(
    private readonly sums: SumRepository,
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
    await this.sums.update(sum, { totals, counted, failure });
    if (failure) tx.record('sealed.sum_failed', sum.rebalanceId, { sum: sum.number, reason: failure });
  }
}
