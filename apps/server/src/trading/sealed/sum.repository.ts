import { Injectable } from '@nestjs/common';
import { Database, type Row } from '../../platform/database/database';

/** A sum without its vector. */
export type Sum = Omit<Row.SealedSum, 'totals'>;
export type SumRef = Pick<Sum, 'rebalanceId' | 'number'>;
export type NewSum = SumRef &
  Pick<Sum, 'deadline' | 'expected'> &
  Partial<Pick<Sum, 'kind' | 'settledRound' | 'ending'>>;

/** A sum with what it came to: nothing while it is under way, or if it failed. */
export type SumWithTotals = Sum & { readonly totals?: BigInt64Array };

export const whereIs = ({ rebalanceId, number }: SumRef): SumRef => ({ rebalanceId, number });

@Injectable()
export class SumRepository {
  constructor(private readonly db: Database) {}

  async add(sum: NewSum & Pick<Sum, 'openedAt' | 'stepDeadline'>): Promise<void> {
    await this.db.tables.sealedSum.createMany({ data: sum });
  }

  async update(sum: SumRef, { totals, ...change }: Partial<SumWithTotals>): Promise<void> {
    const data = { ...change, totals: totals && new Uint8Array(totals.slice().buffer) };
    await this.db.tables.sealedSum.updateMany({ where: whereIs(sum), data });
  }

  /** Keeps who has sent each message. */
  async heardFrom({
    rebalanceId,
    number,
    keys,
    shares,
    masked,
    unmasking,
    final,
    amended,
    unexplained,
  }: Sum): Promise<void> {
    await this.db.sql`
      UPDATE "SealedSum" SET keys = ${keys}, shares = ${shares}, masked = ${masked}, unmasking = ${unmasking},
        final = ${final}, amended = ${amended}, unexplained = ${unexplained}
      WHERE "rebalanceId" = ${rebalanceId} AND number = ${number}`;
  }

  /** The newest sum of a rebalance that is still open, if that sum takes messages. `number` asks for a certain one. */
  current(rebalanceId: string, number?: number): Promise<Sum | null> {
    return this.db.tables.sealedSum.findFirst({
      where: { rebalanceId, number, step: { not: 'closed' }, rebalance: { status: 'open' } },
      omit: { totals: true },
    });
  }

  /** Oldest first. */
  all(rebalanceId: string): Promise<Sum[]> {
    return this.db.tables.sealedSum.findMany({
      where: { rebalanceId },
      omit: { totals: true },
      orderBy: { number: 'asc' },
    });
  }

  /** Those of these numbers that exist. */
  async numbered(rebalanceId: string, numbers: number[]): Promise<SumWithTotals[]> {
    return (await this.db.tables.sealedSum.findMany({ where: { rebalanceId, number: { in: numbers } } })).map(
      withTotals,
    );
  }

  /** The sum in whole lots, which every settled rebalance has. */
  async last(rebalanceId: string): Promise<SumWithTotals> {
    return withTotals(await this.db.tables.sealedSum.findFirstOrThrow({ where: { rebalanceId, kind: 'lots' } }));
  }
}

const withTotals = ({ totals, ...sum }: Row.SealedSum): SumWithTotals => ({
  ...sum,
  totals: totals ? new BigInt64Array(new Uint8Array(totals).buffer) : undefined,
});
