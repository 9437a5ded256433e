import type { Asset, Finding, Limits } from '@netround/contract';
import type { PositionBreak } from '@netround/execution';
import { listed } from '../../platform/wording';
import { AssetFinder } from './asset-finder';
import type { DayState } from './notices';

// What looks wrong in a day's inputs. An opening warns of it, and a release checks it again.

const MAX_SENTENCES = 10;

/** One finding from a sentence for each case. */
export function summed(code: Finding['code'], lead: string, sentences: readonly string[]): Finding[] {
  if (sentences.length === 0) return [];
  const more = sentences.length > MAX_SENTENCES ? [`There are ${sentences.length - MAX_SENTENCES} more.`] : [];
  const shown = sentences.slice(0, MAX_SENTENCES).map((sentence) => sentence.replace(/[^.?]$/, '$&.'));
  return [{ code, message: [lead, ...shown, ...more].join(' ').trim() }];
}

/** One without market data has no price, so it counts toward no limit. */
export const unmatchedPositions = ({ unmatched }: DayState): Finding[] =>
  summed(
    'unmatched_positions',
    unmatched.length > 1 ? `${unmatched.length} positions were left out:` : 'A position was left out:',
    unmatched,
  );

/** Marks the assets on the firm's restricted list, however it spells them. */
export function restrict(
  given: readonly Asset[],
  restricted: readonly string[],
): { assets: Asset[]; findings: Finding[] } {
  const finder = new AssetFinder(given);
  const found = restricted.map((entry) => finder.any(entry));
  const blocked = new Set(found.flat());
  // Those that are nearly a symbol of the day come first: most of a list is simply not traded today.
  const unmatched = restricted
    .filter((_, i) => found[i].length === 0)
    .map((entry) => finder.whyNot(entry))
    .sort((a, b) => Number(b.endsWith('?')) - Number(a.endsWith('?')));
  return {
    assets: given.map((asset, j) => (blocked.has(j) ? { ...asset, restricted: true } : asset)),
    findings: summed(
      'unmatched_restricted',
      'An entry of the restricted list that matches no asset restricts nothing.',
      unmatched,
    ),
  };
}

/** A limit on a sector that no asset has would silently hold, though it is most likely misspelt. */
export function unmatchedSectors(assets: readonly Asset[], { exposures = [] }: Limits): Finding[] {
  const sectors = new Set(assets.map(({ sector }) => sector));
  return exposures
    .filter(({ sector }) => !sectors.has(sector))
    .map(({ sector }) => ({
      code: 'unmatched_sector',
      message: `No asset has the sector ${sector}, so its exposure limit checks nothing.`,
    }));
}

export function breakWarnings(breaks: readonly PositionBreak[]): string[] {
  if (breaks.length === 0) return [];
  const described = breaks.map(({ symbol, booked, uploaded }) => `${symbol} (${uploaded}, booked ${booked})`);
  return [`The upload differs from the books in ${listed(described)}. The upload stands.`];
}
