import { spelling } from '@netround/contract';
import { textOf, type Row } from '../grid/sheet';
import { caseMatters } from '../symbol-forms';
import { field, findColumns } from '../table/columns';
import type { Located } from '../table/locate';
import { readSymbol } from '../values/text';

/** A long table has a row for each stock and date, so its cells limit it long before its rows should. */
export const LONG_ROWS = 20_000_000;

const TICKER = field([
  'symbols?|tickers?|tickersymbol|tic|sym|tkr',
  'security|instrument|asset|stock|code|ric',
  'id|name',
]);
/** CRSP's number for a security, which outlasts a change of ticker. */
const PERMNO = field(['l?permno']);
const SHARE_CLASS = field(['shrcls|shareclass']);

/** A symbol without Bloomberg's or Stooq's mark of the US market. */
export const bareSymbol = (symbol: string): string => symbol.replace(/(?: U[SNWQ] Equity|\.US)$/i, '');

/** Tells apart the stocks of a long table, and names them once its rows are read. */
export class StockKeys {
  private readonly ticker?: number;
  private readonly permno?: number;
  private readonly shareClass?: number;
  /** By PERMNO, as on its last row that has one. */
  private readonly tickers = new Map<string, { ticker: string; shareClass: string }>();
  private readonly symbols = new Map<string, string>();
  /** A stock that is written in several ways takes the first. */
  private readonly bySpelling = new Map<string, string>();

  constructor(private readonly located: Located) {
    [this.ticker, this.permno, this.shareClass] = [TICKER, PERMNO, SHARE_CLASS].map(
      (wanted) => findColumns(located.header.cells, wanted)[0]?.index,
    );
  }

  /** The column that tells the stocks apart, if there is one. */
  get column(): number | undefined {
    return this.permno ?? this.ticker;
  }

  get byPermno(): boolean {
    return this.permno !== undefined;
  }

  readonly keyOf = ({ cells, number }: Row): string => {
    const at = (index = -1): string => textOf(cells[index]);
    const written = at(this.column);
    if (this.byPermno && written) {
      if (at(this.ticker)) this.tickers.set(written, { ticker: at(this.ticker), shareClass: at(this.shareClass) });
      return written;
    }
    if (!this.symbols.has(written)) {
      const symbol = bareSymbol(readSymbol(cells[this.column!], number, this.located.report));
      const key = caseMatters(symbol) ? symbol : spelling(symbol.normalize('NFKC').replace(/\.$/, ''));
      if (!this.bySpelling.has(key)) this.bySpelling.set(key, symbol);
      this.symbols.set(written, this.bySpelling.get(key)!);
    }
    return this.symbols.get(written)!;
  };

  /** Securities that share a ticker get their share class after it or, if that does not part them, their PERMNO. */
  symbolsOf(keys: readonly string[]): string[] {
    const parted = (names: string[], suffixOf: (key: string) => string | undefined): string[] => {
      const counts = new Map<string, number>();
      for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
      return names.map((name, j) =>
        counts.get(name)! > 1 && suffixOf(keys[j]) ? `${name}.${suffixOf(keys[j])}` : name,
      );
    };
    const tickers = keys.map((key) => this.tickers.get(key)?.ticker ?? key);
    return parted(
      parted(tickers, (key) => this.tickers.get(key)?.shareClass),
      (key) => key,
    );
  }
}
