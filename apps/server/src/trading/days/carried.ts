import { Injectable } from '@nestjs/common';
import type { PositionBreak } from '@netround/execution';
import type { Notice } from './notices';

/** What the books of earlier dates say of the firm's positions on a date. */
export interface Carried {
  /** It comes before all that was said for the date itself. Nothing until a date has been booked. */
  readonly notice?: Notice;
  readonly breaks: PositionBreak[];
  /** The earlier trade dates whose orders the books do not count. */
  readonly unbooked: string[];
}

export interface CarrySource {
  carriedTo(firmId: string, tradeDate: string): Promise<Carried>;
}

/** The books put themselves here, so that the day need not import them. */
@Injectable()
export class Carry {
  source!: CarrySource;
}
