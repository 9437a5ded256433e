import { type Flexibility, flexibilityOf, type TradeList } from '@netround/protocol';
import type { Draft, Market } from './parse';
import { Refusal } from './refusal';

/** A list's flexibility, if it has any. A line takes its own terms, or else the list's. Without either it must trade whole. */
export function parseFlexibility(draft: Draft, { indexOf }: Market, list: TradeList): Flexibility | undefined {
  if (!saysFlexible(draft)) {
    if (draft.trades.every(({ urgency }) => urgency === undefined)) return undefined;
    const message = 'is missing, so an urgency would do nothing. Say how much of each line must trade today';
    throw new Refusal('invalid_settings', [{ field: 'flexible.least', message }]);
  }
  if (draft.final) {
    const message = 'says that the list stays as it is, but a flexible list may be trimmed. Choose one';
    throw new Refusal('invalid_settings', [{ field: 'final', message }]);
  }
  const terms = flexibilityOf(list, draft.flexible?.least ?? 1, draft.flexible?.urgency);
  const lineOf = new Map(draft.trades.map((line) => [indexOf.get(line.symbol), line]));
  const column = (name: keyof Flexibility): Float64Array =>
    terms[name].map((usual, i) => lineOf.get(list.assets[i])?.[name] ?? usual);
  return { least: column('least'), urgency: column('urgency') };
}

export const saysFlexible = ({ flexible, trades }: Pick<Draft, 'flexible' | 'trades'>): boolean =>
  flexible !== undefined || trades.some(({ least }) => least !== undefined);
