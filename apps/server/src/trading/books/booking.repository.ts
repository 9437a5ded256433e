import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { priceBasis } from '@netround/contract';
import type { BookedLine } from '@netround/execution';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { fromJson } from '../../platform/database/json';
import { toBytes, toFloats } from '../../platform/database/vectors';

const cents = { amount: z.number(), commission: z.number(), fees: z.number() };

const bookedAsset = z.object({
  symbol: z.string(),
  referencePrice: z.number(),
  crossed: z.number(),
  crossPrice: z.number(),
  basis: priceBasis,
  buyPrice: z.number(),
  sellPrice: z.number(),
  orders: z.array(
    z.object({
      id: z.string(),
      side: z.enum(['buy', 'sell', 'sell_short']),
      quantity: z.number(),
      filled: z.number(),
      price: z.number().nullable(),
      ...cents,
    }),
  ),
  tradeError: z.object({ quantity: z.number(), ...cents }).optional(),
  unclaimed: z.number().optional(),
});
export type StoredAsset = z.output<typeof bookedAsset>;

/** What a booking says for the whole firm. Money is in cents. */
const terms = z.object({
  settlementDate: z.string(),
  closes: z.array(z.tuple([z.string(), z.number()])),
  assets: z.array(bookedAsset),
});
export type Terms = z.output<typeof terms>;

export interface StoredBooking extends Terms {
  readonly rebalanceId: string;
  readonly version: number;
  readonly bookedAt: Date;
  readonly reason: string | null;
  readonly salt: string;
}

/** Its `asset` is a place among its booking's assets. */
export type Line = Omit<BookedLine, 'managerId'>;

/** A manager's lines, packed, since a large firm books half a million in a day. */
export interface Part {
  readonly managerId: string;
  readonly name: string;
  readonly account: string | null;
  readonly lines: Uint8Array<ArrayBuffer>;
}

const FIELDS = ['asset', 'shares', 'quantity', 'crossed', 'amount', 'commission', 'fees'] as const;

export const numbersOf = (line: Line): number[] => FIELDS.map((field) => line[field]);
export const packed = (numbers: readonly number[]): Part['lines'] => toBytes(Float64Array.from(numbers));

export function* linesOf({ lines }: Part): Generator<Line> {
  const numbers = toFloats(lines);
  for (let i = 0; i < numbers.length; i += FIELDS.length) {
    const [asset, shares, quantity, crossed, amount, commission, fees] = numbers.subarray(i, i + FIELDS.length);
    yield { asset, shares, quantity, crossed, amount, commission, fees };
  }
}

/** Parsing gives the fields one order, whoever made them. */
const textOf = (given: Terms): string => JSON.stringify(terms.parse(given));

/** How the audit log commits to a booking. Stored logs depend on these exact terms. `parts` are in the order of their ids. */
export function bookingHash(booking: Terms & Pick<StoredBooking, 'salt'>, parts: readonly Part[]): string {
  const hash = createHash('sha256').update(booking.salt).update(textOf(booking));
  for (const { managerId, name, account, lines } of parts)
    hash.update(JSON.stringify([managerId, name, account, lines.length])).update(lines);
  return hash.digest('hex');
}

/** Bookings are only ever added. The caller has checked whose rebalance it is. */
@Injectable()
export class BookingRepository {
  constructor(private readonly db: Database) {}

  async add(booking: StoredBooking, parts: readonly Part[]): Promise<void> {
    const { rebalanceId, version, bookedAt, reason, salt } = booking;
    await this.db.tables.booking.createMany({
      data: { rebalanceId, version, bookedAt, reason, salt, terms: textOf(booking) },
    });
    for (const { managerId, name, account, lines } of parts) {
      await this.db.sql`
        INSERT INTO "BookingPart" ("rebalanceId", version, "managerId", name, account, lines)
        VALUES (${rebalanceId}, ${version}, ${managerId}, ${name}, ${account}, ${lines})`;
    }
  }

  /** The latest, unless a version is named. */
  async find(rebalanceId: string, version?: number): Promise<StoredBooking | undefined> {
    const found = await this.db.tables.booking.findFirst({
      where: { rebalanceId, version },
      orderBy: { version: 'desc' },
    });
    if (!found) return undefined;
    const { terms: text, ...row } = found;
    return { ...row, ...fromJson(terms, text) };
  }

  /** Every manager's, or one's. */
  parts({ rebalanceId, version }: Pick<StoredBooking, 'rebalanceId' | 'version'>, managerId?: string): Promise<Part[]> {
    return this.db.sql<Part>`
      SELECT "managerId", name, account, lines FROM "BookingPart"
      WHERE "rebalanceId" = ${rebalanceId} AND version = ${version} AND "managerId" = coalesce(${managerId}, "managerId")
      ORDER BY "managerId"`;
  }
}
