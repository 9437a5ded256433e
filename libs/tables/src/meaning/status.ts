import { quote } from '../errors';
import { isCount, isFreeText } from './direction';
import { ABOUT } from './headers';
import { skipping, type Check, type Doubt, type Profile, type Value } from './profile';
import {
  clausesOf,
  exactly,
  FORBIDS,
  HAS_STOPPED,
  IS_DONE,
  IS_NO,
  IS_STOPPED,
  IS_WAITING,
  IS_YES,
  STARTS_STOPPED,
} from './words';

/** For one kind of file, the statuses of a row that counts and of one that does not. */
interface Statuses {
  readonly good: (words: string) => boolean;
  readonly bad: (words: string) => boolean;
  /** Follows the word in a sentence. */
  readonly means: string;
  /** Whether a status that is not known will do, if every row has it. */
  readonly lenient: boolean;
}

const READY = exactly(
  'keep ok approved confirmed ready final active live new open go valid yes y true trade send released',
);
const SETTLED = exactly('keep ok confirmed settled unsettled booked allocated matched affirmed cleared closed 1 2 f');
const GONE = exactly('closed exited liquidated');

export const TO_TRADE: Statuses = {
  good: (words) => READY.test(words),
  bad: (words) => IS_STOPPED.test(words) || IS_DONE.test(words) || /^(hold|held|wait)$/.test(words),
  means: 'so the row may not be meant to trade',
  lenient: true,
};

/** `Ca` is Interactive Brokers' code for a cancelled trade. */
export const TRADED: Statuses = {
  good: (words) => IS_DONE.test(words) || SETTLED.test(words),
  bad: (words) =>
    IS_STOPPED.test(words) ||
    IS_WAITING.test(words.replace(/^order /, '')) ||
    /^(trade ?)?(cancel|correct|amend)\p{L}*$|^(\p{L}{1,2} )*ca( \p{L}{1,2})*$/u.test(words),
  means: 'so the row may be no trade, or may take back an earlier row, which must then be skipped too',
  lenient: false,
};

export const STANDING: Statuses = {
  good: (words) => (READY.test(words) || SETTLED.test(words)) && !GONE.test(words),
  bad: (words) => GONE.test(words) || (IS_STOPPED.test(words) && !/^(halted|suspend|blocked)/.test(words)),
  means: 'so the row may not count',
  lenient: true,
};

const doubtOf = ({ text, row }: Value, { means }: Statuses): Doubt => ({
  row,
  role: skipping(text),
  says: `says ${quote(text)}, ${means}`,
});

/** Where nothing shows which rows count, the mapping that is offered leaves the choice to a person. */
const choosing = (values: readonly Value[]): object => ({
  role: 'status',
  values: Object.fromEntries(values.slice(0, 6).map(({ text }) => [text.slice(0, 80), 'skip or keep'])),
});

/** A column that is known to hold statuses: each must be a good one. */
export const knownStatuses =
  (statuses: Statuses): Check =>
  ({ values, gaps }) => {
    const uniform = statuses.lenient && values.length === 1 && gaps === 0;
    const stops = ({ words }: Value): boolean =>
      !uniform || statuses.bad(words) || STARTS_STOPPED.test(words) || IS_NO.test(words) || /^not /.test(words);
    const value = values.find((value) => !statuses.good(value.words) && stops(value));
    if (value)
      return { ...doubtOf(value, statuses), role: { role: 'status', values: { [value.text]: 'skip or keep' } } };
    if (gaps === 0 || values.length === 0) return undefined;
    return {
      says: 'is empty on some rows, which may not count',
      role: { role: 'status', values: { '': 'skip or keep' } },
    };
  };

/** A clause of a comment that takes its row back: `Cancelled - see email`, but not `Cancelled merger`. */
const CALLED_OFF = new RegExp(
  [
    /^(please |pls )?(do not|don t|dont) (buy|sell|use)( yet| today| this)?$/,
    /^(order |trade )?(cancell?ed|cxld?|busted|rejected|voided|withdrawn|on hold)($| (by|per|on|at|until|pending) )/,
    /^already (done|executed|traded|filled|booked)|^(done|executed|traded|filled) (already|yesterday|earlier)$/,
    /^(please |pls )?(ignore|skip|disregard|delete) this( row| line| one| trade| order)?$|^(example|sample|test) (row|line|only)$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** Statuses, or a yes and a no, under any header. */
export const otherStatuses =
  (statuses: Statuses): Check =>
  (profile) => {
    const { header, values } = profile;
    if (ABOUT.opinion.test(header) || /^(open ?close|position effect|o c$)|settle|locate|borrow|liquidity/.test(header))
      return undefined;
    const free = isFreeText(profile);
    const stopped = values.find(({ text, words }) => {
      if (!free) return statuses.bad(words) || (STARTS_STOPPED.test(words) && words.split(' ').length <= 3);
      // A comment may say New or Done of anything, and a short word may be a symbol.
      if (!ABOUT.comment.test(header))
        return IS_STOPPED.test(words) && (words.length > 5 || /^(skip|void|omit)$/.test(words));
      return (
        (statuses.bad(words) && !IS_WAITING.test(words) && !IS_DONE.test(words)) ||
        FORBIDS.test(words) ||
        clausesOf(text).some((clause) => CALLED_OFF.test(clause))
      );
    });
    if (stopped) return doubtOf(stopped, statuses);
    const isByDay = statuses === TO_TRADE && values.every(({ words }) => /^(day|week) ?\d$/.test(words));
    if ((ABOUT.alternative.test(header) || isByDay) && values.length > 1) {
      const says = `holds ${quote(values[0].text)} and ${quote(values[1].text)}, so not every row may count`;
      return { row: values[1].row, role: choosing(values), says };
    }
    const region = header === 'state' && values.every(({ text }) => text.length === 2);
    if (ABOUT.status.test(header) && !region && !/\btax/.test(header)) {
      const doubt = knownStatuses(statuses)(profile);
      return doubt && { ...doubt, role: doubt.row ? choosing(values) : skipping('') };
    }
    if (statuses === STANDING) return undefined;
    if (!free) return flagsIn(profile, statuses);
    // Such a word in a comment may be about the row, or about anything else.
    const mention = ABOUT.comment.test(header) && values.find(({ words }) => HAS_STOPPED.test(words));
    return mention
      ? { row: mention.row, mild: true, says: `says ${quote(mention.text)}, but the row counts` }
      : undefined;
  };

const PARTLY_MARKED: Doubt = { role: skipping(''), says: 'marks some rows and not others' };

function flagsIn({ header, values, gaps, numbers }: Profile, statuses: Statuses): Doubt | undefined {
  const yes = values.filter(({ text, words }) => (IS_YES.test(words) && text !== '-1') || /^[✓✔☑✅]/u.test(text));
  const no = values.filter(({ words }) => IS_NO.test(words));
  if (yes.length + no.length < values.length) {
    if (numbers || gaps === 0) return undefined;
    // A name or a time under `Approved` or `Cancelled` marks its row as a yes does.
    if (ABOUT.veto.test(header) && !/done|executed|filled/.test(header)) return doubtOf(values[0], statuses);
    return /approv|authori|sign/.test(header) ? PARTLY_MARKED : undefined;
  }
  const isFill = statuses === TRADED && /done|executed|filled/.test(header);
  if (ABOUT.veto.test(header) && !isFill) return yes.length > 0 ? doubtOf(yes[0], statuses) : undefined;
  const consent = isFill || (ABOUT.consent.test(header) && !ABOUT.statistic.test(header) && !ABOUT.amount.test(header));
  if (
    !consent &&
    (!statuses.lenient || (numbers && (ABOUT.statistic.test(header) || ABOUT.holding.test(header) || isCount(numbers))))
  )
    return undefined;
  if (no.length > 0 && (consent || yes.length > 0)) return doubtOf(no[0], statuses);
  return yes.length > 0 && gaps > 0 ? PARTLY_MARKED : undefined;
}
