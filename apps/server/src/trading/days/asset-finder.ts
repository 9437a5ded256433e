import { spelling } from '@netround/contract';
import { groupBy } from '@netround/execution';
import { type KnownSymbol, type SymbolMatch, symbolMatcher } from '@netround/tables';

/** Finds assets, by their place, from symbols as people write them. */
export class AssetFinder {
  private readonly indexOf: ReadonlyMap<string, number>;
  private readonly match: (written: string) => SymbolMatch;
  private bySpelling?: Map<string, number[]>;

  constructor(private readonly assets: readonly Exclude<KnownSymbol, string>[]) {
    this.indexOf = new Map(assets.map(({ symbol }, j) => [symbol, j]));
    this.match = symbolMatcher(assets);
  }

  /** The one that a symbol means beyond doubt. */
  only(written: string): number | undefined {
    const found = this.match(written);
    return 'symbol' in found ? this.indexOf.get(found.symbol) : undefined;
  }

  /** Every one that it could mean. */
  any(written: string): number[] {
    const found = this.match(written);
    const symbols = 'symbol' in found ? [found.symbol] : 'candidates' in found ? found.candidates : [];
    this.bySpelling ??= groupBy(this.assets.keys(), (j) => spelling(this.assets[j].symbol));
    return [
      ...new Set([
        ...symbols.map((symbol) => this.indexOf.get(symbol)!),
        ...(this.bySpelling.get(spelling(written)) ?? []),
      ]),
    ];
  }

  /** A sentence on why `only` finds nothing. */
  whyNot(written: string): string {
    const found = this.match(written);
    return 'message' in found ? found.message : '';
  }
}
