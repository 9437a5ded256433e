import type { LastListQuery } from '../../../generated/graphql';
import { longDate } from '../../../ui/format';
import type { Start, Trade } from './draft';
import type { Reading } from './reading';

type LastList = NonNullable<LastListQuery['ownLastList']['list']>;

/** The terms that every line has, if they are flexible and agree. */
function commonTerms(lines: readonly Pick<Trade, 'least' | 'urgency'>[]): Start['flexible'] {
  const { least, urgency } = lines.at(0) ?? {};
  if (least == null) return undefined;
  return {
    least: lines.every((line) => line.least === least) ? least : 1,
    urgency: lines.every((line) => line.urgency === urgency) ? urgency : undefined,
  };
}

/** In shares if it came to whole ones, and otherwise in weights. */
export function fromLastList({ rebalanceId, tradeDate, lines }: LastList, openId?: string): Start {
  const trading = lines.filter(({ weight }) => weight !== 0);
  const unit = trading.every(({ shares }) => Number.isInteger(shares)) ? 'shares' : 'weight';
  const age = `These are the trades that you asked for on ${longDate(tradeDate)}, not adjusted for any split since. What you leave here is traded again.`;
  return {
    unit,
    trades: trading.map((line) => ({ ...line, amount: line[unit] })),
    flexible: commonTerms(trading),
    warnings: rebalanceId === openId ? [] : [age],
  };
}

/** A file's lines in the file's own unit. `flexible` has the terms that it was read with. */
export function fromReading({ unit, trades, priced, warnings }: Reading, flexible: Start['flexible']): Start {
  const lineOf = new Map(priced?.lines?.map((line) => [line.symbol, line]));
  return {
    unit,
    trades: trades.map((trade) => {
      const { least, urgency } = lineOf.get(trade.symbol) ?? trade;
      return { ...trade, least, urgency };
    }),
    flexible,
    // The file's doubts would otherwise be lost with the file.
    warnings: warnings.map((warning) => `Of the file: ${warning}`),
  };
}
