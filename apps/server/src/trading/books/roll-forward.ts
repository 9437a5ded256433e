import { Injectable, type OnModuleInit } from '@nestjs/common';
import { groupBy, Holdings, type Position, type ShareChange, signOf } from '@netround/execution';
import { type KnownSymbol, symbolMatcher } from '@netround/tables';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { CorporateActionRepository } from '../days/corporate-action.repository';
import { DayRepository } from '../days/day.repository';
import { OrderRepository } from '../orders/order.repository';
import { FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { BookingRepository, linesOf } from './booking.repository';
import { dayAfter } from './dates';
import { type Book, PositionRepository } from './position.repository';

/** The books of one firm while they are rolled: every holder's, or `only` one's. The firm's own are under its id. */
interface Books {
  readonly firmId: string;
  readonly only?: string;
  readonly byHolder: Map<string, Book>;
}

/** A holder's book at the start of a date: as earlier dates left it, and after that date's uploads. */
export interface Opened {
  readonly carried: Book;
  readonly book: Book;
}

const [FIRST_DATE, LAST_DATE] = ['0000-01-01', '9999-12-31'];

/**
 * Positions through time. On each date the splits and changes of symbol come first, then the uploads, which win, and then
 * the bookings. The books are stored after each booked date, so that a reading never goes far back.
 */
@Injectable()
export class RollForward implements OnModuleInit {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly days: DayRepository,
    private readonly actions: CorporateActionRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
    private readonly orders: OrderRepository,
    private readonly bookings: BookingRepository,
    private readonly positions: PositionRepository,
  ) {}

  onModuleInit(): void {
    for (const action of [
      'rebalance.booked',
      'rebalance.rebooked',
      'rebalance.opened',
      'orders.released',
      'rebalance.cancelled',
    ] as const) {
      this.transactions.on(action, async ({ agent }, { rebalanceId }) => {
        const { tradeDate, bookedAt } = await this.rebalances.find(agent, rebalanceId!);
        await (bookedAt ? this.closeFrom(agent.firmId, tradeDate) : this.changed(agent.firmId, tradeDate));
      });
    }
    this.transactions.on('market_data.uploaded', ({ agent }, { data }) =>
      this.changed(agent.firmId, String(data.tradeDate)),
    );
  }

  /** Something was said of a date. If that or a later one is booked, the books from there on are worked out again. */
  async changed(firmId: string, date: string): Promise<void> {
    if (date <= ((await this.positions.lastClosed(firmId)) ?? '')) await this.closeFrom(firmId, date);
  }

  async open(firmId: string, holder: string, date: string): Promise<Opened> {
    const { books, after } = await this.start(firmId, date, holder);
    let carried: Book | undefined;
    await this.roll(books, after, date, {
      beforeUploads: (day) => {
        const book = bookOf(books, holder);
        if (day === date) carried = { ...book, holdings: new Holdings(book.holdings.positions) };
      },
    });
    return { carried: carried!, book: bookOf(books, holder) };
  }

  private async closeFrom(firmId: string, date: string): Promise<void> {
    await this.positions.reopenFrom(firmId, date);
    const { books, after } = await this.start(firmId, date);
    const booked = (await this.rebalances.releasedIn(firmId, date, LAST_DATE)).findLast(({ bookedAt }) => bookedAt);
    await this.roll(books, after, dayAfter(booked!.tradeDate), {
      afterBookings: (day) => this.positions.close(firmId, day, books.byHolder),
    });
  }

  /** The last closing books before a date, and their own date. */
  private async start(firmId: string, date: string, only?: string): Promise<{ books: Books; after: string }> {
    const after = await this.positions.lastClosed(firmId, date);
    const byHolder = after ? await this.positions.closingBooks(firmId, after, only) : new Map<string, Book>();
    return { books: { firmId, only, byHolder }, after: after ?? '' };
  }

  /** From the end of one date to the start of another. */
  private async roll(
    books: Books,
    after: string,
    upTo: string,
    on: { beforeUploads?: (date: string) => void; afterBookings?: (date: string) => Promise<void> },
  ): Promise<void> {
    const { firmId, only } = books;
    const actions = groupBy(await this.actions.between(firmId, after, upTo), ({ date }) => date);
    const noted = new Set(has(books, firmId) ? await this.days.datesNoted(firmId, after, upTo) : []);
    const started = new Set(await this.positions.datesStarted(firmId, after, upTo, only));
    const released = groupBy(
      (await this.rebalances.releasedIn(firmId, dayAfter(after || FIRST_DATE), upTo)).filter(
        ({ tradeDate }) => tradeDate < upTo,
      ),
      ({ tradeDate }) => tradeDate,
    );

    for (const date of [...new Set([...actions.keys(), ...noted, ...started, ...released.keys(), upTo])].sort()) {
      const rebalances = released.get(date) ?? [];
      if (actions.has(date)) await this.change(books, date, actions.get(date)!, rebalances.at(0)?.id);
      on.beforeUploads?.(date);
      if (noted.has(date) || started.has(date)) await this.upload(books, date);
      for (const { id, bookedAt } of rebalances)
        await (bookedAt ? this.add(books, id, date) : this.doubt(books, id, date));
      if (rebalances.some(({ bookedAt }) => bookedAt)) await on.afterBookings?.(date);
    }
  }

  /** A book may name a stock by its CUSIP, which only the date's market data can tie to the symbol of an action. */
  private async change(
    books: Books,
    date: string,
    actions: readonly ShareChange[],
    rebalanceId?: string,
  ): Promise<void> {
    const uploaded = (await this.days.uploads(books.firmId, date))?.assets;
    const spell = spellingsOf(uploaded ?? (rebalanceId ? (await this.frozen.get(rebalanceId)).assets : []));
    for (const { holdings } of books.byHolder.values()) {
      holdings.respell(spell);
      for (const action of actions) holdings.change(action);
    }
  }

  private async doubt(books: Books, rebalanceId: string, date: string): Promise<void> {
    if (!has(books, books.firmId)) return;
    const { holdings } = bookOf(books, books.firmId);
    const { orders } = await this.orders.get(rebalanceId);
    holdings.respell(spellingsOf(orders));
    for (const { symbol } of orders) holdings.doubt(symbol, date);
  }

  private async upload(books: Books, date: string): Promise<void> {
    const { firmId, only } = books;
    const spell = spellingsOf((await this.days.uploads(firmId, date))?.assets ?? []);
    const replace = (holder: string, positions: readonly Position[]): void => {
      const holdings = new Holdings(positions);
      holdings.respell(spell);
      Object.assign(bookOf(books, holder), { holdings, uploadedFor: date });
    };
    for (const { assets = [], book } of has(books, firmId) ? await this.days.notices(firmId, date) : []) {
      const given = assets.flatMap(({ symbol, position }) => (position === undefined ? [] : { symbol, position }));
      if (book) replace(firmId, book);
      else bookOf(books, firmId).holdings.set(given);
    }
    for (const [managerId, positions] of await this.positions.starting(firmId, date, only))
      replace(managerId, positions);
  }

  private async add(books: Books, rebalanceId: string, date: string): Promise<void> {
    const booking = (await this.bookings.find(rebalanceId))!;
    const spell = spellingsOf((await this.frozen.get(rebalanceId)).assets);
    for (const { holdings } of books.byHolder.values()) holdings.respell(spell);
    const holdingsOf = (holder: string): Holdings => {
      const book = bookOf(books, holder);
      book.firstBooked ??= date;
      return book.holdings;
    };
    if (has(books, books.firmId)) {
      const holdings = holdingsOf(books.firmId);
      for (const { symbol, orders } of booking.assets)
        for (const { side, filled } of orders) if (filled > 0) holdings.add(symbol, signOf(side) * filled);
    }
    for (const part of await this.bookings.parts(booking, books.only)) {
      const holdings = holdingsOf(part.managerId);
      for (const { asset, quantity } of linesOf(part))
        if (quantity !== 0) holdings.add(booking.assets[asset].symbol, quantity);
    }
  }
}

const has = ({ only }: Books, holder: string): boolean => (only ?? holder) === holder;

function bookOf({ byHolder }: Books, holder: string): Book {
  if (!byHolder.has(holder)) byHolder.set(holder, { holdings: new Holdings() });
  return byHolder.get(holder)!;
}

/** How a day's market data spells a symbol, if it has it. */
function spellingsOf(assets: readonly Exclude<KnownSymbol, string>[]): (written: string) => string | undefined {
  const known = new Map<string, string | undefined>(assets.map(({ symbol }) => [symbol, symbol]));
  let match: ReturnType<typeof symbolMatcher> | undefined;
  return (written) => {
    if (!known.has(written)) {
      const found = (match ??= symbolMatcher(assets))(written);
      known.set(written, 'symbol' in found ? found.symbol : undefined);
    }
    return known.get(written);
  };
}
