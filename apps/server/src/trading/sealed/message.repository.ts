import { Injectable } from '@nestjs/common';
import { type BySeat, PARCEL_BYTES, type Phase } from '@netround/sealing';
import { Database } from '../../platform/database/database';
import { type Sum, type SumRef, whereIs } from './sum.repository';

/** The messages of sealed sums: public keys, encrypted shares, masked vectors, and the shares that unmask a sum. */
@Injectable()
export class MessageRepository {
  constructor(private readonly db: Database) {}

  /** False if the rebalance has seen this payload before. */
  async put({ rebalanceId, number }: SumRef, step: Phase, seat: number, payload: Buffer): Promise<boolean> {
    const stored = await this.db.sql`
      INSERT INTO "SealedMessage" ("rebalanceId", number, step, seat, payload, digest)
      VALUES (${rebalanceId}, ${number}, ${step}, ${seat}, ${payload}, sha256(${payload}))
      ON CONFLICT DO NOTHING RETURNING seat`;
    return stored.length > 0;
  }

  /** Says how many there were. */
  async deleteAll(rebalanceId: string): Promise<number> {
    return (await this.db.tables.sealedMessage.deleteMany({ where: { rebalanceId } })).count;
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
