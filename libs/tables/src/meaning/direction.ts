import { quote } from '../errors';
import { ABOUT } from './headers';
import type { Check, Doubt, Line, Profile, Value } from './profile';
import { HINTS_SELL, IS_DONE, IS_HARMLESS, IS_NO, MEANS_BUY, MEANS_SELL, SAYS_BUY, SAYS_SELL } from './words';

/** What gives the lines their direction: a column of sides, the signs of the amounts, or nothing. */
export type Directed = 'side' | 'sign' | 'nothing';

export const directedBy = (sided: boolean, lines: readonly Line[]): Directed =>
  sided ? 'side' : lines.some(({ amount }) => amount < 0) ? 'sign' : 'nothing';

const POSITION_SIDE = /^(long|short|l|s|flat)$/;
const SIGNS = new Map<string, 'buy' | 'sell'>([
  ['1', 'buy'],
  ['+1', 'buy'],
  ['-1', 'sell'],
]);
const MAX_WORDS = 3;

/** Text that is free to say anything, such as a name or a comment. */
export const isFreeText = ({ header }: Profile): boolean =>
  ABOUT.comment.test(header) ||
  (ABOUT.label.test(header) && ![ABOUT.status, ABOUT.instruction, ABOUT.consent].some((topic) => topic.test(header)));

/** A column that says sell where the line buys, or buy where it sells. */
export const contraryDirections =
  (directed: Directed): Check =>
  (profile) => {
    const { header, values } = profile;
    if ((directed !== 'nothing' && ABOUT.opinion.test(header)) || ABOUT.taxTerm.test(header)) return undefined;
    const free = isFreeText(profile);
    // A tag or a basket may have the side anywhere in it, as in REBAL_SELL.
    const coded = directed === 'nothing' && /\b(tag|basket|batch|bucket|group|ref|reference|id|no)\b/.test(header);
    const signs =
      !ABOUT.statistic.test(header) &&
      values.some(({ text }) => text === '-1') &&
      values.every(({ text }) => SIGNS.has(text));
    const senses = values.map((value) => (signs ? SIGNS.get(value.text) : senseOf(value, free && !coded, directed)));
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
        (SAYS_SELL.test(words) ||
          (directed !== 'side' && (!free || (coded && words.length > 3))) ||
          (directed === 'nothing' && /^shorts?$/.test(words)));
      const counts =
        plain || (allSides && !(free && (directed !== 'nothing' || values.length === 1) && !SAYS_BUY.test(words)));
      const row = senses[i] === 'sell' ? positive : senses[i] === 'buy' && !ofPosition ? negative : undefined;
      if (row && counts)
        return {
          row,
          role: values.every(({ words }) => /^(buy|sell|b|s|long|short)$/.test(words))
            ? 'side'
            : {
                role: 'side',
                values: Object.fromEntries(
                  values.slice(0, 2 * MAX_WORDS).map(({ text }, k) => [text, senses[k] ?? 'buy or sell']),
                ),
              },
          says: `holds sides, and its ${quote(text)} goes against how the row would be read`,
        };
    }
    const mention =
      directed === 'nothing' &&
      ABOUT.comment.test(header) &&
      values.find(({ words }) => SAYS_SELL.test(words) || HINTS_SELL.test(words));
    return mention
      ? { row: mention.row, mild: true, says: `says ${quote(mention.text)}, but the row is read as a purchase` }
      : undefined;
  };

function senseOf({ text, words }: Value, free: boolean, directed: Directed): 'buy' | 'sell' | undefined {
  if (text === '-' || MEANS_SELL.test(words)) return 'sell';
  if (text === '+' || MEANS_BUY.test(words)) return 'buy';
  // A comment counts only if it is the word alone, or opens with it where nothing else gives a direction.
  if (free && (directed !== 'nothing' || IS_HARMLESS.test(words)) && words.includes(' ')) return undefined;
  const said = free ? words.split(' ', 2).join(' ') : words.replace(/\d+/g, ' ');
  const [sell, buy] = [SAYS_SELL, SAYS_BUY]
    .map((word) => word.exec(said))
    .map((match) => match && (!free || match.index === 0));
  if (sell) return 'sell';
  if (buy) return 'buy';
  return !free &&
    /^(go |open |enter )?short( open| position)?$|^(trim|reduce|exit|close|lighten|decrease|cut|liquidate) /.test(words)
    ? 'sell'
    : undefined;
}

/** Beside amounts with no direction: references such as `B-001` and `S-002`, or a locate, which only a short sale needs. */
export const hintsOfSales =
  (directed: Directed): Check =>
  ({ header, values }) => {
    if (directed !== 'nothing') return undefined;
    const prefixes = values.map(({ text }) => /^(b|ss?)[-_ ]?\d+$/i.exec(text)?.[1].toLowerCase());
    const isSided = prefixes.includes('b') && prefixes.every(Boolean);
    const isLocate = /^locate( id| ref| no| broker)?$/.test(header);
    const value = values.find(({ words }, i) => (isSided && prefixes[i] !== 'b') || (isLocate && !IS_NO.test(words)));
    return (
      value && { row: value.row, says: `says ${quote(value.text)}, which may mark a sale, but no amount is negative` }
    );
  };

/** Whether a column holds a few short words, or small numbers, that neither its header nor a dictionary explains. */
function holdsCodes(profile: Profile, directed: Directed, suggestive: boolean): boolean {
  const { header, values, numbers } = profile;
  if (values.length > 10 * MAX_WORDS) return false;
  const distinct = new Set(values.map(({ text }) => text.toLowerCase())).size;
  if (distinct > (suggestive || profile.lines >= 2 * distinct ? 2 * MAX_WORDS : MAX_WORDS)) return false;
  if (numbers && !values.every(({ text }) => /^[-+]?[0125]$/.test(text))) return false;
  if (values.some(({ text }) => text === '-1')) return true;
  if (
    isFreeText(profile) ||
    [ABOUT.status, ABOUT.opinion, ABOUT.taxTerm, ABOUT.instrument, ABOUT.currency].some((topic) => topic.test(header))
  )
    return false;
  if (numbers) {
    // Two rows numbered 1 and 2 could as well be FIX's codes for buy and sell.
    const index = isCount(numbers) && (numbers.length !== 2 || /^(unnamed.*|n|nr|i|idx|item|)$/.test(header));
    return suggestive || !(index || ABOUT.statistic.test(header));
  }
  const known = ({ words }: Value): boolean =>
    [IS_HARMLESS, SAYS_BUY, MEANS_BUY, /^(cash|margin)$/].some((list) => list.test(words)) ||
    (directed !== 'nothing' && [SAYS_SELL, MEANS_SELL, IS_DONE, /^(open|short)$/].some((list) => list.test(words)));
  return (
    !values.every(known) && values.every(({ words }) => words.split(' ').length <= MAX_WORDS && !/\d\d/.test(words))
  );
}

/**
 * A few words that are not known. Beside amounts with no direction they may well be Buy and Sell in another language.
 * Beside a column of sides, words that repeat may be statuses. With `strict`, so may words that do not.
 */
export const unknownCodes =
  (directed: Directed, strict = false): Check =>
  (profile): Doubt | undefined => {
    const { header, values, gaps, lines } = profile;
    const suggestive = ABOUT.direction.test(header) && !/^ord(er)? ?type$/.test(header);
    if (!holdsCodes(profile, directed, suggestive)) return undefined;

    const holds = `holds ${values
      .slice(0, 2 * MAX_WORDS)
      .map(({ text }) => quote(text))
      .join(', ')}`;
    const varies = values.length > 1 || gaps > 0;
    if (directed === 'nothing' && (varies || suggestive)) {
      const role = {
        role: 'side',
        values: Object.fromEntries(values.slice(0, 2 * MAX_WORDS).map(({ text }) => [text, 'buy or sell'])),
      };
      return { role, says: `${holds}, which could give the direction, since no amount is negative` };
    }
    if (directed !== 'nothing' && !varies) return undefined;
    const worded = values.some(({ text }) => /\p{Ll}{3}|\p{L}{5}|\p{Lo}/u.test(text));
    if (directed === 'side' && worded && values.length <= MAX_WORDS && (strict || lines - gaps > values.length)) {
      const role = { role: 'ignore', values: { [values[values.length - 1].text]: 'skip' } };
      return { role, says: `${holds}, which could say that some rows do not count` };
    }
    return {
      mild: true,
      says: `${holds}, and is not used. If that changes what a row means, say so in the option mapping`,
    };
  };

/** Whether numbers only count the rows, as the index that pandas writes does. */
export const isCount = (numbers: readonly (number | undefined)[]): boolean =>
  (numbers[0] === 0 || numbers[0] === 1) && numbers.every((number, i) => number === Number(numbers[0]) + i);
