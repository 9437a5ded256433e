import { Injectable } from '@nestjs/common';
import type { StatementLine } from '@netround/execution';
import type { Released } from '../orders/orders.service';
import { StatementRepository } from '../orders/statement.repository';
import { ByKind } from '../rebalances/by-kind';

/** What a release's fills are divided among. */
export interface Claims {
  /** A sealed release has one line for all the buyers of an asset and one for all its sellers, with no manager. */
  readonly lines: readonly StatementLine[];
  /** By asset: the most shares that the managers' own rounding can leave to nobody. */
  readonly unclaimed?: readonly number[];
}

export interface BookingSource {
  claims(released: Released): Promise<Claims>;
}

@Injectable()
export class BookingSources extends ByKind<BookingSource> {
  constructor(statements: StatementRepository) {
    super();
    this.register('open', { claims: (released) => statements.tiedOut(released) });
  }
}
