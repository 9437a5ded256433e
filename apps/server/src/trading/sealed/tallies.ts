import { Injectable } from '@nestjs/common';
import { SealingError, unmask } from '@netround/sealing';
import { Database } from '../../platform/database/database';
import type { Step } from '../../platform/steps/step';
import { Mailbox } from './mailbox';
import { nameOf, type Sum, whereIs } from './sums';

/** What a closed sum came to. If it failed, nobody was counted. */
export interface Tally {
  readonly totals?: BigInt64Array;
  readonly counted: number[];
  readonly failure: string | null;
}

export const toWords = (bytes: Uint8Array): BigInt64Array => new BigInt64Array(new Uint8Array(bytes).buffer);

@Injectable()
export class Tallies {
  constructor(
    private readonly db: Database,
    private readonly mailbox: Mailbox,
  ) {}

  /** Unmasks a closed sum. `toTotals` makes of it what is kept, and throws if it is out of range. */
  async take(sum: Sum, toTotals: (words: BigInt64Array) => BigInt64Array): Promise<Tally> {
    if (sum.failure) return { counted: [], failure: sum.failure };
    const [keys, masked, unmasking] = await Promise.all([
      this.mailbox.all(sum, 'keys'),
      this.mailbox.all(sum, 'masked'),
      this.mailbox.all(sum, 'unmasking'),
    ]);
    try {
      const words = await unmask({ sum: nameOf(sum), keys, shares: sum.shares, masked, unmasking });
      return { totals: toTotals(words), counted: sum.masked, failure: null };
    } catch (error) {
      if (!(error instanceof SealingError)) throw error;
      return { counted: [], failure: error.message };
    }
  }

  async keep(step: Step, sum: Sum, { totals, counted, failure }: Tally): Promise<void> {
    const data = { totals: totals && new Uint8Array(totals.slice().buffer), counted, failure };
    await this.db.tables.sealedSum.updateMany({ where: whereIs(sum), data });
    if (failure) step.record('sealed.sum_failed', sum.rebalanceId, { sum: sum.number, reason: failure });
  }
}
