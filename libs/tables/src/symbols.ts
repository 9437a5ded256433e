import { spelling } from '@netround/contract';
import { excerpt } from './errors';

/** `message` is a sentence for the person who wrote the symbol. */
export type SymbolMatch =
  | { readonly status: 'exact' | 'matched'; readonly symbol: string }
  | { readonly status: 'ambiguous'; readonly candidates: readonly string[]; readonly message: string }
  | { readonly status: 'unknown'; readonly suggestion?: string; readonly message: string };

const MAX_LENGTH = 40;

/** Looser than a match may be: `BRKB` for BRK.B, `5` for 0005, `AAPL US Equity` for AAPL. */
const outline = (symbol: string): string =>
  spelling(symbol)
    .replace(/(\.U[SNWQ])?(\.EQUITY)?$/, '')
    .replaceAll('.', '')
    .replace(/^0+/, '');

/** Two words that are one slip of the hand apart have one of these in common. */
const withOneDropped = (word: string): string[] => Array.from(word, (_, i) => word.slice(0, i) + word.slice(i + 1));

/**
 * Finds the known symbol that a written one means. Every look-up is in a hash table, so matching a list takes
 * time linear in its length and in the number of known symbols, however many of them are unknown.
 */
export function symbolMatcher(
  knownSymbols: Iterable<string>,
  where = "today's market data",
): (written: string) => SymbolMatch {
  const known = new Set(knownSymbols);
  const bySpelling = new Map<string, string[]>();
  for (const symbol of known)
    if (!bySpelling.get(spelling(symbol))?.push(symbol)) bySpelling.set(spelling(symbol), [symbol]);
  let suggest: ReturnType<typeof suggester> | undefined;

  return (written) => {
    if (known.has(written)) return { status: 'exact', symbol: written };
    const fits = bySpelling.get(spelling(written)) ?? [];
    if (fits.length === 1) return { status: 'matched', symbol: fits[0] };
    if (fits.length > 1) {
      const candidates = fits.slice(0, 5);
      const message = `${excerpt(written)} could be ${candidates.join(' or ')}. Write it as it is in ${where}.`;
      return { status: 'ambiguous', candidates, message };
    }
    const suggestion = (suggest ??= suggester(known))(written.slice(0, MAX_LENGTH));
    const hint = suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
    return { status: 'unknown', suggestion, message: `${excerpt(written)} is not in ${where}.${hint}` };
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
