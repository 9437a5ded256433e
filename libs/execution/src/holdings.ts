import { symbolMatcher } from './symbols';

export interface Position {
  readonly symbol: string;
  readonly position: number;
  /** The last date with orders in it that this does not count. */
  readonly unbooked?: string;
}

/** From its date on, `from` shares have become `to`, or the symbol is another, or both. */
export interface ShareChange {
  readonly symbol: string;
  readonly split: { readonly to: number; readonly from: number } | null;
  readonly newSymbol: string | null;
}

export interface PositionBreak {
  readonly symbol: string;
  readonly booked: number;
  readonly uploaded: number;
}

/** Uploads may hold fractions of a share, whose sums are not exact. */
const exact = (shares: number): number => Number(shares.toPrecision(15)) || 0;

/** Shares by symbol. A symbol at 0 is known to be at 0. */
export class Holdings {
  private readonly shares = new Map<string, number>();
  private readonly unbooked = new Map<string, string>();

  constructor(positions: readonly Position[] = []) {
    for (const { symbol, position, unbooked } of positions) {
      this.add(symbol, position);
      if (unbooked) this.doubt(symbol, unbooked);
    }
  }

  /** In the order of their symbols. */
  get positions(): Position[] {
    return [...this.shares.keys()]
      .sort()
      .map((symbol) => ({ symbol, position: this.shares.get(symbol)!, unbooked: this.unbooked.get(symbol) }));
  }

  add(symbol: string, quantity: number): void {
    this.shares.set(symbol, exact((this.shares.get(symbol) ?? 0) + quantity));
  }

  /** Orders of a date went out, and are not booked. The doubt lasts until the position is `set`. */
  doubt(symbol: string, date: string): void {
    this.add(symbol, 0);
    this.unbooked.set(symbol, date);
  }

  /** Takes these in place of what is held in the same symbols, however they are spelt. */
  set(positions: readonly Position[]): void {
    const held = this.finder();
    for (const { symbol: written, position } of positions) {
      const symbol = held(written);
      this.shares.set(symbol, position);
      this.unbooked.delete(symbol);
    }
  }

  /** Gives each symbol the spelling that `spell` has for it, if any. */
  respell(spell: (symbol: string) => string | undefined): void {
    for (const symbol of [...this.shares.keys()]) this.move(symbol, spell(symbol) ?? symbol);
  }

  /** A split leaves no new fraction of a share, since that is paid out in cash. */
  change({ symbol: written, split, newSymbol }: ShareChange): void {
    const symbol = this.finder()(written);
    const before = this.shares.get(symbol);
    if (before === undefined) return;
    const after = split ? exact((before * split.to) / split.from) : before;
    this.shares.set(symbol, Number.isInteger(before) ? Math.trunc(after) || 0 : after);
    this.move(symbol, newSymbol ?? symbol);
  }

  /** Where `uploaded` differs from these. Unless these are the whole book, a symbol that they lack is no break. */
  breaks(uploaded: Holdings, isWhole: boolean): PositionBreak[] {
    const theirs = new Holdings(uploaded.positions);
    theirs.respell(this.finder());
    const symbols = new Set([...this.shares.keys(), ...(isWhole ? theirs.shares.keys() : [])]);
    return [...symbols]
      .sort()
      .map((symbol) => ({ symbol, booked: this.shares.get(symbol) ?? 0, uploaded: theirs.shares.get(symbol) ?? 0 }))
      .filter(({ booked, uploaded }) => booked !== uploaded);
  }

  private move(from: string, to: string): void {
    if (from === to) return;
    this.add(to, this.shares.get(from)!);
    if (this.unbooked.has(from)) this.doubt(to, this.unbooked.get(from)!);
    this.shares.delete(from);
    this.unbooked.delete(from);
  }

  /** Finds the symbol under which a stock is held, or else keeps it as written. */
  private finder(): (written: string) => string {
    const held = [...this.shares.keys()];
    let match: ReturnType<typeof symbolMatcher> | undefined;
    return (written) => {
      if (this.shares.has(written)) return written;
      const found = (match ??= symbolMatcher(held))(written);
      return 'symbol' in found ? found.symbol : written;
    };
  }
}
