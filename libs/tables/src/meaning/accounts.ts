import { quote } from '../errors';
import { skipping, type Check, type Value } from './profile';
import { having } from './words';

/** What stands in place of an account on a row that sums the others. */
export const ALL_ACCOUNTS = /^(all( accounts)?|(.* |sub)?totals?:?|consolidated|combined|aggregate)$/i;

const ACCOUNT = having('accounts? acct acc portfolio fund sleeve book strategy manager');

/** `MAIN-SHORT`, but not `Long/Short` or `Short term`. */
export const isShortAccount = ({ words }: Value): boolean =>
  /\bshorts?\b(?! term| duration)/.test(words) && !/\blong\b/.test(words);

const isLongAccount = ({ words }: Value): boolean =>
  /\blongs?\b(?! term| duration)/.test(words) && !/\bshort\b/.test(words);

/** Beside trades with no direction, an account of shorts may stand for a side. With one of longs, it most likely does. */
export const sidedAccounts: Check = ({ header, values }) => {
  const value = ACCOUNT.test(header) ? values.find(isShortAccount) : undefined;
  if (!value) return undefined;
  const says = `says ${quote(value.text)}, but the row is read as a purchase`;
  return { row: value.row, says, role: 'side', mild: !values.some(isLongAccount) };
};

/** Where a symbol's rows are summed, one that is already their total would count them twice. */
export const totalsOfRows: Check = ({ header, values }) => {
  const value = values.find(({ text }) => ALL_ACCOUNTS.test(text) && (ACCOUNT.test(header) || /total/i.test(text)));
  if (!value || values.length === 1) return undefined;
  return {
    row: value.row,
    role: skipping(value.text),
    says: `says ${quote(value.text)}, so the row may be the total of others`,
  };
};
