import { Injectable } from '@nestjs/common';
import { type BySeat, PARCEL_BYTES, type Phase } from '@netround/sealing';
import { Database } from '../../platform/database/database';
import { type Sum, type SumRef, whereIs } from './sums.service';

/** The messages of sealed sums: public keys, encrypted shares, masked vectors, and the shares that unmask a sum. */
@Injectable()
export class MessageRepository {
  constructor(private readonly db: Database) {}

  /** Stores a message and returns the sum with its sender added, or nothing if the rebalance has seen it before. */
  async put(sum: Sum, step: Phase, seat: number, payload: Buffer, final: boolean): Promise<Sum | undefined> {
    const { rebalanceId, number } = sum;
    const after = { ...sum, [step]: [...sum[step], seat].sort((a, b) => a - b) };
    if (final) after.final = [...sum.final, seat];
    const changed = await this.db.tables.$executeRaw`
      WITH stored AS (
        INSERT INTO "SealedMessage" ("rebalanceId", number, step, seat, payload, digest)
        VALUES (${rebalanceId}::uuid, ${number}, ${step}::"SealedStep", ${seat}, ${payload}, sha256(${payload}))
        ON CONFLICT DO NOTHING RETURNING seat
      )
      UPDATE "SealedSum" SET keys = ${after.keys}::int[], shares = ${after.shares}::int[],
        masked = ${after.masked}::int[], unmasking = ${after.unmasking}::int[], final = ${after.final}::int[]
      WHERE "rebalanceId" = ${rebalanceId}::uuid AND number = ${number} AND EXISTS (SELECT FROM stored)`;
    return changed > 0 ? after : undefined;
  }

  async all(sum: SumRef, step: Phase, seat?: number): Promise<BySeat> {
    const where = { ...whereIs(sum), step, seat };
    const select = { seat: true, payload: true };
    return bySeat(await this.db.tables.sealedMessage.findMany({ where, select, orderBy: { seat: 'asc' } }));
  }

  /** From each `shares` message, the part that is addressed to one seat. */
  async parcelsFor({ rebalanceId, number, keys }: Sum, seat: number): Promise<BySeat> {
    const start = keys.indexOf(seat) * PARCEL_BYTES + 1;
    return bySeat(
      await this.db.tables.$queryRaw`
        SELECT seat, substr(payload, ${start}::int, ${PARCEL_BYTES}::int) AS payload FROM "SealedMessage"
        WHERE "rebalanceId" = ${rebalanceId}::uuid AND number = ${number} AND step = 'shares' ORDER BY seat`,
    );
  }
}

const bySeat = (rows: { seat: number; payload: Uint8Array }[]): BySeat =>
  new Map(rows.map(({ seat, payload }) => [seat, Buffer.from(payload)]));
