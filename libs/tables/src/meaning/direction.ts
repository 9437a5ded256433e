import { quote } from '../errors';
import { ABOUT } from './headers';
import type { Check, Doubt, Line, Profile, Value } from './profile';
import { IS_HARMLESS, MEANS_BUY, MEANS_SELL, SAYS_BUY, SAYS_SELL } from './words';

/** What gives the lines their direction: a column of sides, the signs of the amounts, or nothing. */
export type Directed = 'side' | 'sign' | 'nothing';

export const directedBy = (sided: boolean, lines: readonly Line[]): Directed =>
  sided ? 'side' : lines.some(({ amount }) => amount < 0) ? 'sign' : 'nothing';

const POSITION_SIDE = /^(long|short|l|s|flat)$/;
const MAX_WORDS = 3;

/** Text that is free to say anything, such as a name or a comment. */
export const isFreeText = ({ header }: Profile): boolean =>
  ABOUT.comment.test(header) || (ABOUT.label.test(header) && !ABOUT.status.test(header));

/** A column that says sell where the line buys, or buy where it sells. */
export const contraryDirections =
  (directed: Directed): Check =>
  (profile) => {
    const { header, values } = profile;
    if (directed !== 'nothing' && ABOUT.opinion.test(header)) return undefined;
    const free = isFreeText(profile);
    const senses = values.map((value) => senseOf(value, free, directed));
    const allSides = senses.every(Boolean);
    const ofPosition =
      values.every(({ words }) => POSITION_SIDE.test(words)) &&
      values.some(({ words }) => /^(l|long|short)$/.test(words));
    // A sale from a long position and a purchase that covers a short one are both ordinary.
    if (directed === 'side' && ofPosition) return undefined;

    for (const [i, { text, words, positive, negative }] of values.entries()) {
      // A letter alone may be a grade, a class or a symbol, and Best Buy is a company.
      const plain =
        senses[i] === 'sell' &&
        words.length > 1 &&
        (SAYS_SELL.test(words) || (directed !== 'side' && !free) || (directed === 'nothing' && words === 'short'));
      const counts =
        plain || (allSides && !(free && (directed !== 'nothing' || values.length === 1) && !SAYS_BUY.test(words)));
      const row = senses[i] === 'sell' ? positive : senses[i] === 'buy' && !ofPosition ? negative : undefined;
      if (row && counts)
        return {
          row,
          role: 'side',
          says: `holds sides, and its ${quote(text)} goes against how the row would be read`,
        };
    }
    return undefined;
  };

function senseOf({ text, words }: Value, free: boolean, directed: Directed): 'buy' | 'sell' | undefined {
  if (text === '-' || MEANS_SELL.test(words)) return 'sell';
  if (text === '+' || MEANS_BUY.test(words)) return 'buy';
  // A comment counts only if it is the word alone, or opens with it where nothing else gives a direction.
  if (free && directed !== 'nothing' && words.includes(' ')) return undefined;
  const said = free ? words.split(' ', 2).join(' ') : words;
  const [sell, buy] = [SAYS_SELL, SAYS_BUY]
    .map((word) => word.exec(said))
    .map((match) => match && (!free || match.index === 0));
  if (sell) return 'sell';
  if (buy) return 'buy';
  return !free && /^(go |open |enter )?short( open| position)?$|^(trim|reduce|exit|close) /.test(words)
    ? 'sell'
    : undefined;
}

/** A few words that are not known. Beside amounts with no direction they may well be Buy and Sell in another language. */
export const unknownCodes =
  (directed: Directed): Check =>
  (profile): Doubt | undefined => {
    const { header, values, gaps, numbers } = profile;
    const suggestive = ABOUT.direction.test(header) && !/^ord(er)? ?type$/.test(header);
    const codes = values.every(({ text }) => /^[-+]?[0125]$/.test(text));
    const signs = codes && values.some(({ text }) => text === '-1');
    if (values.length > MAX_WORDS + (suggestive ? 3 : 0) || (numbers && !codes)) return undefined;
    if (!signs && (ABOUT.status.test(header) || ABOUT.opinion.test(header))) return undefined;
    if (
      !signs &&
      (isFreeText(profile) ||
        ABOUT.instrument.test(header) ||
        ABOUT.currency.test(header) ||
        (numbers && ABOUT.statistic.test(header) && !suggestive))
    )
      return undefined;
    if (numbers && !suggestive && isCount(numbers)) return undefined;
    if (values.some(({ words }) => words.split(' ').length > MAX_WORDS || (!numbers && /\d\d/.test(words))))
      return undefined;
    const known = ({ words }: Value): boolean =>
      IS_HARMLESS.test(words) ||
      SAYS_BUY.test(words) ||
      MEANS_BUY.test(words) ||
      /^(cash|margin)$/.test(words) ||
      (directed !== 'nothing' && (SAYS_SELL.test(words) || MEANS_SELL.test(words)));
    if (values.every(known)) return undefined;

    const shown = values.map(({ text }) => quote(text)).join(', ');
    const varies = values.length > 1 || gaps > 0;
    if (directed === 'nothing' && (varies || suggestive)) {
      const role = { role: 'side', values: Object.fromEntries(values.map(({ text }) => [text, 'buy or sell'])) };
      return { role, says: `holds ${shown}, which could give the direction, since no amount is negative` };
    }
    if (directed !== 'nothing' && !varies) return undefined;
    return {
      mild: true,
      says: `holds ${shown}, and is not used. If that changes what a row means, say so in the option mapping`,
    };
  };

/** Whether numbers only count the rows, as the index that pandas writes does. */
export const isCount = (numbers: readonly (number | undefined)[]): boolean =>
  (numbers[0] === 0 || numbers[0] === 1) && numbers.every((number, i) => number === Number(numbers[0]) + i);
