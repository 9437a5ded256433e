import { quote } from '../errors';
import { isFreeText } from './direction';
import { ABOUT } from './headers';
import { skipping, type Check } from './profile';
import { IS_FOREIGN_MONEY, IS_FOREIGN_VENUE, IS_YES, UNIT_WORDS } from './words';

export type Unit = Exclude<keyof typeof UNIT_WORDS, 'other'>;

/** Words that name a unit: in a comment such as `qty is in USD`, or as the header of a yes and a no, such as `In lots`. */
const SAID_OF_AMOUNT =
  /\b(?:qty|quantit\w+|amounts?|sizes?|figures?|numbers?|values?) (?:(?:is|are|shown|given|here) )*in (\S+)|^in (\S+)$/;
const FLAG_OF_UNIT =
  /^(?:(?:qty|quantity|amount) )?(?:is |in |as )?(lots|usd|dollars|notional|thousands|contracts|pct|percent|bps|shares)$/;
const PART_OF_HOLDING = /^(pct )?(of )?(position|holding)s?$/;

/** A column that gives some line another unit or scale than the one in which its amount was read. */
export const otherUnits =
  (unit: Unit): Check =>
  (profile) => {
    const { header, values, numbers } = profile;
    const says = (text: string): string =>
      `says ${quote(text)}, but the amounts are read as ${unit === 'notional' ? 'dollars' : unit}`;
    if (numbers && ABOUT.multiplier.test(header)) {
      const scaled = values.find(({ text }) => ![0, 1].includes(Number(text)));
      return scaled && { row: scaled.row, says: says(scaled.text) };
    }
    if (ABOUT.currency.test(header) || ABOUT.opinion.test(header)) return undefined;
    const named = ABOUT.unit.test(header) && !numbers;
    const ours = (words: string): boolean =>
      UNIT_WORDS[unit].test(words) || (unit === 'percent' && UNIT_WORDS.weight.test(words));
    const isUnit = (words: string): boolean =>
      Object.values(UNIT_WORDS).some((list) => list.test(words)) || (named && /^(k|m|bn?)$/.test(words));
    const unitSaidIn = (words: string): string | undefined =>
      IS_YES.test(words) && !numbers
        ? FLAG_OF_UNIT.exec(header)?.[1]
        : SAID_OF_AMOUNT.exec(words)?.slice(1).find(Boolean);
    const said = values.find(({ words }) => [unitSaidIn(words) ?? ''].some((word) => isUnit(word) && !ours(word)));
    if (said) return { row: said.row, says: says(said.text) };

    const ofHolding = (named || header === 'of') && values.find(({ words }) => PART_OF_HOLDING.test(words));
    if (ofHolding) return { row: ofHolding.row, says: says(ofHolding.text) };

    const units = values.filter(({ words }) => isUnit(words));
    const mixed = units.some(({ words }) => ours(words));
    if (isFreeText(profile) && !named && !(mixed && units.length === values.length)) return undefined;
    // USD on every row is the currency, and Value may be a style.
    const unknown = ABOUT.onlyUnit.test(header) && !numbers && values.find(({ words }) => !ours(words));
    const other =
      unknown ||
      units.find(
        ({ text, words }) =>
          !ours(words) &&
          (named || mixed || text === '$' || !(words === 'value' || (words === 'usd' && profile.gaps === 0))),
      );
    return other && { row: other.row, says: says(other.text) };
  };

/**
 * A currency or an exchange that is not American. It is refused where it changes a sum of money (`always`), or where it
 * sets some lines apart as other listings (`mixed`).
 */
export const foreignMarkets =
  (refused: 'always' | 'mixed' | 'never'): Check =>
  (profile) => {
    const { header, values, numbers } = profile;
    if (numbers || ABOUT.otherMoney.test(header)) return undefined;
    const mixed = refused !== 'never' && values.length > 1;
    if (ABOUT.venue.test(header)) {
      const abroad = values.filter(({ words }) => IS_FOREIGN_VENUE.test(words));
      if (!mixed || abroad.length === 0 || abroad.length === values.length) return undefined;
      return {
        row: abroad[0].row,
        role: skipping(abroad[0].text),
        says: `says ${quote(abroad[0].text)}, so the row may be about another listing`,
      };
    }
    const named = ABOUT.currency.test(header);
    if (!named && isFreeText(profile)) return undefined;
    const foreign = values.find(
      ({ text, words }) =>
        /^[€£¥]$/.test(text) || IS_FOREIGN_MONEY.test(words) || (named && /^(?!usd)[a-z]{3}$/.test(words)),
    );
    if (!foreign) return undefined;
    const says = `says that the currency is ${quote(foreign.text)}, but all money is taken as dollars and nothing is converted`;
    return { row: foreign.row, says, mild: refused !== 'always' && !mixed };
  };
