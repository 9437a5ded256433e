import { quote } from '../errors';
import { textOf } from '../grid/sheet';
import type { Column } from '../table/columns';
import type { Table } from '../table/table';
import { isFreeText } from './direction';
import { ABOUT } from './headers';
import { skipping, type Check, type Profile, type Value } from './profile';
import { BOND_TERMS, IS_NOT_STOCK, NAMES_NO_STOCK, OPTION_TERMS, plainWords } from './words';

/** The values of a column which show that a row is not about shares of its symbol. */
export function notStock(profile: Profile, expires = true): readonly Value[] {
  const { header, values } = profile;
  if (ABOUT.contract.test(header) || (expires && ABOUT.expiry.test(header)))
    return values.filter(({ words }) => !/^[0 ]*$/.test(words));
  if (ABOUT.instrument.test(header))
    return values.filter(({ words }) => NAMES_NO_STOCK.test(words) && !/etf|fund/.test(words));
  if (ABOUT.comment.test(header)) return [];
  const free = isFreeText(profile) && !/instrument|security/.test(header);
  return values.filter(({ words }) => OPTION_TERMS.test(words) || (!free && IS_NOT_STOCK.test(words)));
}

/** A bond or a preferred under what looks like a common share's symbol: four letters at most, and no mark. */
function underCommonSymbol<Name extends string>(table: Table<Name>, { header, values }: Profile): Value | undefined {
  const column = (table.columns as Partial<Record<string, Column>>).symbol;
  if (!column || ABOUT.comment.test(header)) return undefined;
  const isOther = ({ text, words }: Value): boolean =>
    ABOUT.instrument.test(header)
      ? /^(preferred|preference|pref|pfd)\b/.test(words)
      : BOND_TERMS.test(text.slice(0, 120));
  return values.find((value) => isOther(value) && /^[A-Z]{1,4}$/.test(textOf(value.row.cells[column.index])));
}

/** A column that makes some line an option, a future, a bond or another class of share. */
export function otherInstruments<Name extends string>(table: Table<Name>): Check {
  // Beside a time in force, an expiry is the order's.
  const expires = !table.others.some(({ title }) => /^(tif|time in force)$/.test(plainWords(title)));
  return (profile) => {
    const value = ABOUT.suffix.test(profile.header)
      ? profile.values[0]
      : (notStock(profile, expires).at(0) ?? underCommonSymbol(table, profile));
    return (
      value && {
        row: value.row,
        role: skipping(value.text),
        says: `says ${quote(value.text)}, so the row may not be about shares of its symbol`,
      }
    );
  };
}
