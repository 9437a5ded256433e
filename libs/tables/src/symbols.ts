import { spelling } from '@netround/contract';
import { excerpt } from './errors';
import { caseMatters, cusipIn, joinClass, listingOf } from './symbol-forms';

/** `message` is a sentence for the person who wrote the symbol. */
export type SymbolMatch =
  | { readonly status: 'exact' | 'matched'; readonly symbol: string }
  | { readonly status: 'ambiguous'; readonly candidates: readonly string[]; readonly message: string }
  | { readonly status: 'unknown'; readonly suggestion?: string; readonly message: string };

/** A symbol, or an asset with the identifiers by which a file may also name it. */
export type KnownSymbol =
  string | { readonly symbol: string; readonly cusip?: string; readonly isin?: string; readonly figi?: string };

const MAX_LENGTH = 40;

/** Looser than a match may be: `5` for 0005. */
const outline = (symbol: string): string => listingOf(symbol).replace(/[.^]/g, '').replace(/^0+/, '');

/** Two words that are one slip of the hand apart have one of these in common. */
const withOneDropped = (word: string): string[] => Array.from(word, (_, i) => word.slice(0, i) + word.slice(i + 1));

/** Symbols by a key that several may share. */
class Index {
  private readonly symbols = new Map<string, Set<string>>();

  add(key: string | undefined, symbol: string): void {
    if (key) this.symbols.set(key, (this.symbols.get(key) ?? new Set<string>()).add(symbol));
  }

  /** Enough of them to word a message. */
  find(key: string | undefined): string[] {
    const found: string[] = [];
    for (const symbol of this.symbols.get(key ?? '') ?? []) if (found.push(symbol) === 5) break;
    return found;
  }
}

/**
 * Finds the known symbol that a written one means. Every look-up is in a hash table, so matching a list takes
 * time linear in its length and in the number of known symbols, however many of them are unknown.
 */
export function symbolMatcher(
  knownSymbols: Iterable<KnownSymbol>,
  where = "today's market data",
): (written: string) => SymbolMatch {
  const assets = Array.from(knownSymbols, (known) => (typeof known === 'string' ? { symbol: known } : known));
  const known = new Set(assets.map(({ symbol }) => symbol));
  let find: ReturnType<typeof finder> | undefined;
  let suggest: ReturnType<typeof suggester> | undefined;

  return (written) => {
    if (known.has(written)) return { status: 'exact', symbol: written };
    const candidates = (find ??= finder(assets))(written.slice(0, 2 * MAX_LENGTH));
    if (candidates.length === 1) return { status: 'matched', symbol: candidates[0] };
    if (candidates.length > 1) {
      const message = `${excerpt(written)} could be ${candidates.join(' or ')}. Write it as it is in ${where}.`;
      return { status: 'ambiguous', candidates, message };
    }
    const suggestion = (suggest ??= suggester(known))(written.slice(0, MAX_LENGTH));
    const hint = suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
    return { status: 'unknown', suggestion, message: `${excerpt(written)} is not in ${where}.${hint}` };
  };
}

/** The symbols that fit in the closest way that any does: by spelling, by listing or identifier, or by share class. */
function finder(assets: readonly Exclude<KnownSymbol, string>[]): (written: string) => string[] {
  const [bySpelling, byListing, byJoinedClass] = [new Index(), new Index(), new Index()];
  for (const { symbol, cusip, isin, figi } of assets) {
    const listing = listingOf(symbol);
    if (!caseMatters(symbol)) bySpelling.add(spelling(symbol), symbol);
    for (const key of [listing, cusip, isin, figi, cusipIn(isin)]) byListing.add(key?.toUpperCase(), symbol);
    byJoinedClass.add(joinClass(listing), symbol);
  }

  return (written) => {
    const listing = listingOf(written);
    const spelled = caseMatters(written) ? [] : bySpelling.find(spelling(written));
    if (spelled.length > 0) return spelled;
    const listed = [...byListing.find(listing), ...byListing.find(cusipIn(listing))];
    if (listed.length > 0) return [...new Set(listed)];
    const joined = byListing.find(joinClass(listing));
    // `.A` is a share class, and also how a RIC says NYSE American.
    const onAmerican = joined.length > 0 && written.endsWith('.A') ? byListing.find(listing.slice(0, -2)) : [];
    return [...byJoinedClass.find(listing), ...joined, ...onAmerican];
  };
}

function suggester(known: Iterable<string>): (written: string) => string | undefined {
  const whole = new Map<string, string>();
  const shortened = new Map<string, string>();
  for (const symbol of known) {
    const word = outline(symbol);
    if (!whole.has(word)) whole.set(word, symbol);
    for (const part of withOneDropped(word)) if (!shortened.has(part)) shortened.set(part, symbol);
  }
  return (written) => {
    const word = outline(written);
    const same = whole.get(word) ?? whole.get(outline(spelling(written).split('.')[0]));
    // Any two symbols of one or two letters are a slip apart, so that says nothing of them.
    if (same !== undefined || word.length < 3) return same;
    const parts = withOneDropped(word);
    const near = [
      shortened.get(word),
      ...parts.map((part) => shortened.get(part)),
      ...parts.map((part) => whole.get(part)),
    ];
    return near.find((symbol) => symbol !== undefined);
  };
}
