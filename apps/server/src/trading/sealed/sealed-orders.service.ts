import { Injectable } from '@nestjs/common';
import type { SealedFills } from '@netround/contract';
import { type CheckedLines, executedOf, type RoundedLine } from '@netround/execution';
import type { Breach } from '@netround/protocol';
import { fractionsOf, type Gross, netLines, netWithinLimits, readSides } from '@netround/sealing';
import type { FirmCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { toFloats } from '../../platform/database/vectors';
import { OrdersService } from '../orders/orders.service';
import type { Frozen } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import { assertSealed, SealedParticipants } from './sealed-participants';
import { toWords } from './unmasker';

const NO_LAST_SUM =
  'The last sealed sum failed, so these orders are the settled net to the nearest lot. ' +
  "They can differ from the sum of the managers' lots by rounding, and crossed shares fill only as the orders do.";

export interface SealedNet {
  /** One for each asset that could be traded. */
  readonly lines: RoundedLine[];
  readonly check: (allowed: readonly RoundedLine[], accepted: readonly Breach[]) => CheckedLines;
  readonly warnings: string[];
}

/** The desk's side of a sealed rebalance: orders from sums, and fills as fractions that each manager applies itself. */
@Injectable()
export class SealedOrdersService {
  constructor(
    private readonly db: Database,
    private readonly rebalances: RebalancesService,
    private readonly participants: SealedParticipants,
    private readonly orders: OrdersService,
  ) {}

  async net({ id, settledRound }: Row.Rebalance, frozen: Frozen): Promise<SealedNet> {
    const round = await this.db.tables.round.findFirstOrThrow({ where: { rebalanceId: id, number: settledRound! } });
    const gross = await this.gross(id, frozen);
    return {
      lines: netLines(frozen, toFloats(round.net!), gross),
      check: (allowed, accepted) => netWithinLimits(frozen, allowed, accepted, id, frozen.managers.length),
      warnings: gross ? [] : [NO_LAST_SUM],
    };
  }

  async fills(caller: FirmCaller, id: string): Promise<SealedFills> {
    if (caller.role === 'manager') await this.participants.admit(caller, id);
    else assertSealed((await this.rebalances.get(caller, id)).sealed);
    const { frozen, orders, notes } = await this.orders.find(caller, id);
    const gross = await this.gross(id, frozen);
    const leftOut = new Set(notes.leftOut.map(({ symbol }) => symbol));

    const assets = executedOf(frozen.assets, orders).map(({ net, filled, price }, j) => {
      const { symbol } = frozen.assets[j];
      const fractions = leftOut.has(symbol)
        ? { buyFraction: 0, sellFraction: 0 }
        : fractionsOf(net, Math.sign(net) * filled, gross?.[j]);
      return { symbol, price: price.toNumber(), ...fractions };
    });
    return { assets };
  }

  /** Nothing if the last sum failed. */
  private async gross(rebalanceId: string, { assets }: Frozen): Promise<Gross[] | undefined> {
    const { totals, counted } = await this.db.tables.sealedSum.findFirstOrThrow({
      where: { rebalanceId, kind: 'lots' },
    });
    if (!totals) return undefined;
    const { bought, sold } = readSides(toWords(totals), counted.length);
    return assets.map(({ lotSize }, j) => ({ bought: bought[j] * lotSize, sold: sold[j] * lotSize }));
  }
}
