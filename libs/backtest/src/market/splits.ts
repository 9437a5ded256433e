import { someOf } from '../files/folder';
import { median } from '../numbers';
import type { History } from './history';

/** A fall of a half, or a doubling, with room for the day's own move. */
const HALVING = 1.8;
/** Three for two takes a third off the price. */
const THREE_FOR_TWO = { min: 1.42, max: 1.58 };
/** News that takes a third off a price brings several times the usual dollar volume, and a split does not. */
const NEWS_VOLUME = 2;
const USUAL_DAYS = 20;

/** One note of the moves in rows `from` to `to` that may be splits. The likeliest, on a quiet day, are named first. */
export function splitNotes(history: History, columns: readonly number[], from: number, to: number): string[] {
  const moves: { text: string; volumeRatio: number }[] = [];
  for (const j of columns) {
    const [close, volume] = [history.close[j], history.dollarVolume[j]];
    for (let row = Math.max(0, from), last = NaN; row < Math.min(to, close.length); row++) {
      if (!(close[row] > 0)) continue;
      const [before, fall] = [last, last / close[row]];
      last = close[row];
      const isLarge = Math.max(fall, 1 / fall) > HALVING;
      if (!isLarge && !(fall > THREE_FOR_TWO.min && fall < THREE_FOR_TWO.max)) continue;

      const usual = median(volume.subarray(Math.max(0, row - USUAL_DAYS), row).filter((dollars) => dollars > 0));
      const volumeRatio = volume[row] / usual || 1;
      const text = `${history.symbols[j]} goes from ${before} to ${last} on ${history.dates[row]}`;
      if (isLarge || volumeRatio < NEWS_VOLUME) moves.push({ text, volumeRatio });
    }
  }
  if (moves.length === 0) return [];
  const named = someOf(moves.sort((a, b) => a.volumeRatio - b.volumeRatio).map(({ text }) => text));
  return [`${named}. Such a move is used as given: check that the prices are adjusted for splits.`];
}
