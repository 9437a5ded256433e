import { Injectable, type OnModuleInit } from '@nestjs/common';
import { listed } from '../../platform/wording';
import { StatementRepository } from '../orders/statement.repository';
import { FrozenStore } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { type BookSource, ListReader, type OwnBook, type Sender } from '../rounds/list-reader';
import { RollForward } from './roll-forward';

const ONLY_BOOKED =
  'You have uploaded no starting positions, so the targets are set against only what was booked here. If you hold more, upload your positions and send the list again.';

const EARLIER_TODAY = 'Your orders that were released earlier today are counted as filled.';

/** What a manager holds as it trades: its book at the start of the date, and its part of that date's releases. */
@Injectable()
export class OwnBooks implements BookSource, OnModuleInit {
  constructor(
    private readonly reader: ListReader,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly statements: StatementRepository,
    private readonly books: RollForward,
  ) {}

  onModuleInit(): void {
    this.reader.books = this;
  }

  async bookOf({ firmId, managerId, tradeDate, market }: Sender): Promise<OwnBook> {
    const { holdings, uploadedFor, firstBooked } = (await this.books.open(firmId, managerId, tradeDate)).book;
    const from = uploadedFor ?? firstBooked;
    if (!from) return { unknown: 'none are known. Upload your starting positions' };

    const own = async (all: StoredRebalance[]): Promise<StoredRebalance[]> => {
      const joined: StoredRebalance[] = [];
      for (const rebalance of all) {
        const participant = await this.participants.find(rebalance.id, managerId);
        if (rebalance.tradeDate >= from && participant?.openedAt && !participant.out) joined.push(rebalance);
      }
      return joined;
    };
    const unbooked = await own(await this.rebalances.unbookedBefore(firmId, tradeDate, from));
    if (unbooked.length > 0) {
      const dates = listed([...new Set(unbooked.map((rebalance) => rebalance.tradeDate))]);
      return {
        unknown: `the orders of ${dates} are not booked. Ask the desk to book them, or upload your positions for ${tradeDate}`,
      };
    }
    const today = await own(await this.rebalances.releasedOn(firmId, tradeDate));
    if (today.some(({ settings }) => settings.sealed))
      return { unknown: 'you traded in a sealed rebalance today. Wait for the next day' };
    if (await this.rebalances.hasSealedBooking(firmId, managerId, from, tradeDate))
      return { unknown: `you have since traded in a sealed rebalance. Upload your positions for ${tradeDate}` };

    const held = new Map<string, number>();
    const add = (written: string, shares: number): void => {
      const found = market.indexOf.has(written) ? undefined : market.match(written);
      const symbol = found && 'symbol' in found ? found.symbol : written;
      held.set(symbol, (held.get(symbol) ?? 0) + shares);
    };
    for (const { symbol, position } of holdings.positions) add(symbol, position);
    for (const { id } of today) {
      const { assets } = await this.frozen.get(id);
      for (const { asset, shares } of (await this.statements.get(id, managerId)).lines)
        add(assets[asset].symbol, shares);
    }
    const warnings = [...(uploadedFor ? [] : [ONLY_BOOKED]), ...(today.length > 0 ? [EARLIER_TODAY] : [])];
    return { held, isWhole: uploadedFor !== undefined, warnings };
  }
}
