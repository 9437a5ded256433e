import { costAlone, type Firm, netOf, type Standing } from '@netround/protocol';
import { SealingError } from './errors';
import { subtract } from './words';

// What is summed. Every input spans all of the firm's assets, so that it does not show which a manager trades.

/** One is 2^52 words, so a manager's part of the net, of the bound and of the cost is each exact to 2.3e-16 of NAV. */
const ONE = 2 ** 52;
/** The most that one manager's word may be. 127 of them fit in 64 bits, so a total never wraps. */
const WORD_LIMIT = 2 ** 56;

export const inputLength = (kind: 'lists' | 'lots', assets: number): number =>
  kind === 'lists' ? assets + 2 : 2 * assets;

/**
 * A round's input: the change in a manager's λ x, in λ · its bound, and in λ · its cost alone. Both ends are rounded
 * before they are subtracted, so changes add up to the last list exactly, however many rounds there are.
 */
export function changeOf(firm: Firm, before: Standing | undefined, after: Standing): BigInt64Array {
  const words = (standing: Standing): BigInt64Array => {
    const share = standing.nav / firm.nav;
    const alone = costAlone(firm, { ...standing, weights: standing.opening });
    return toWords([...netOf(firm, [standing]), share * standing.bound, share * alone], ONE);
  };
  return before ? subtract(words(after), words(before)) : words(after);
}

/** Reads the running total of the changes of this many managers. */
export function readTotals(
  totals: BigInt64Array,
  managers: number,
): { net: Float64Array; managersBound: number; costAlone: number } {
  const values = fromWords(totals, managers, ONE);
  return { net: values.slice(0, -2), managersBound: values.at(-2)!, costAlone: values.at(-1)! };
}

/** The last sum's input: the lots that a manager buys of each asset, then the lots that it sells. */
export const sidesOf = (lots: readonly number[]): BigInt64Array =>
  toWords([...lots.map((n) => Math.max(0, n)), ...lots.map((n) => Math.max(0, -n))], 1);

export function readSides(totals: BigInt64Array, managers: number): { bought: Float64Array; sold: Float64Array } {
  const lots = fromWords(totals, managers, 1);
  if (!lots.every((n) => n >= 0 && Number.isSafeInteger(n))) throw overflow();
  return { bought: lots.slice(0, lots.length / 2), sold: lots.slice(lots.length / 2) };
}

function toWords(values: readonly number[], one: number): BigInt64Array {
  return BigInt64Array.from(values, (value) => {
    if (!(Math.abs(value * one) <= WORD_LIMIT)) throw overflow();
    return BigInt(Math.trunc(value * one));
  });
}

function fromWords(words: BigInt64Array, managers: number, one: number): Float64Array {
  return Float64Array.from(words, (word) => {
    if (Math.abs(Number(word)) > managers * WORD_LIMIT) throw overflow();
    return Number(word) / one;
  });
}

const overflow = (): SealingError => new SealingError('overflow', 'A value is too large for a sealed sum.');
