import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { LikelySlip, Unit } from '@netround/contract';
import type { Flexibility } from '@netround/protocol';
import {
  type Draft,
  type Held,
  mayBePortfolio,
  type ParsedList,
  parseFlexibility,
  parseTradeList,
  Refusal,
  tradesToTargets,
  whyLikeTargets,
} from '@netround/submissions';
import type { DayMarket } from '../rebalances/frozen';

/** Whose list it is, and what it is read against. */
export interface Sender {
  readonly firmId: string;
  readonly managerId: string;
  readonly tradeDate: string;
  readonly nav: number;
  readonly market: DayMarket;
}

/** What a manager holds as it trades, or why that is not known. A book that may lack holdings is not `whole`. */
export type OwnBook = { held: Held; isWhole: boolean; warnings: string[] } | { unknown: string };

export interface BookSource {
  bookOf(sender: Sender): Promise<OwnBook>;
}

export interface ReadList extends ParsedList {
  readonly unit: Unit;
  readonly flexible?: Flexibility;
  readonly likelySlip?: LikelySlip;
  /** For target weights: of the positions that they were set against. */
  readonly bookDigest?: string;
}

/** Turns what a manager sent into trades as weights, against its own positions where it takes them. */
@Injectable()
export class ListReader {
  /** The books put themselves here, so that the rounds need not import them. */
  books!: BookSource;

  /** `opened` has the assets of the manager's opening list, in a later round. */
  async read(sender: Sender, draft: Draft, opened?: Int32Array): Promise<ReadList> {
    const { market, nav } = sender;
    const { unit } = draft;
    if (draft.unlisted && unit !== 'target_weight')
      throw new Refusal('invalid_settings', [{ field: 'unlisted', message: 'is only for target weights' }]);
    let book = unit === 'target_weight' ? await this.books.bookOf(sender) : undefined;
    const parsed = parseTradeList(book ? asTrades(draft, sender, book) : draft, market, nav, opened);
    const read = {
      ...parsed,
      unit,
      flexible: parseFlexibility(draft, market, parsed.list),
      bookDigest: book && digestOf(book),
    };
    if (book) read.trades = draft.trades.map(({ symbol, amount }) => ({ symbol, amount }));

    const isWord = !opened || draft.amend || draft.isFile || draft.final;
    if (!isWord || draft.confirmSize || !mayBePortfolio(parsed.list)) return read;
    book ??= await this.books.bookOf(sender);
    const held = 'held' in book && book.isWhole ? book.held : undefined;
    if (unit === 'target_weight' && held) return read;
    const doubt = whyLikeTargets(parsed.list, market, held);
    if (!doubt) return read;
    // Targets against a book that may lack holdings have their own warning, and the desk must hear of them too.
    const warnings = unit === 'target_weight' ? read.warnings : [...read.warnings, doubt];
    return { ...read, warnings, likelySlip: 'targets_as_trades' };
  }

  /** Whether a manager's positions are still those that its target weights were set against. */
  async isCurrent(sender: Sender, bookDigest: string): Promise<boolean> {
    return digestOf(await this.books.bookOf(sender)) === bookDigest;
  }
}

function digestOf(book: OwnBook): string | undefined {
  if ('unknown' in book) return undefined;
  const held = [...book.held].filter(([, shares]) => shares !== 0).map(String);
  return createHash('sha256').update(held.sort().join('\n')).digest('hex');
}

function asTrades(draft: Draft, { market, nav }: Sender, book: OwnBook): Draft {
  if ('unknown' in book) {
    const message = `target weights need your positions, but ${book.unknown}, or send trades`;
    throw new Refusal('positions_unknown', [{ field: 'unit', message }]);
  }
  return tradesToTargets({ ...draft, warnings: [...(draft.warnings ?? []), ...book.warnings] }, market, nav, book.held);
}
