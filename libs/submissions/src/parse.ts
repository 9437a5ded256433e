import type { Asset, Fault, Submission, SubmissionView, Unit } from '@netround/contract';
import { isTradable, type TradeList, turnoverOf } from '@netround/protocol';
import { Refusal } from './refusal';

/** No single trade is this many times a manager's NAV. One that is has the wrong unit, such as 5 for 5%. */
const ABSURD_WEIGHT = 3;
/** Nor does a whole list trade this many times the NAV, unless its manager confirms it. */
const ABSURD_GROSS = 20;

/** A trade below this share of NAV, or below half a share, is a solver's zero. */
const DUST = 1e-7;

/** What a list is read against. */
export interface Market {
  readonly assets: readonly Pick<Asset, 'symbol' | 'price' | 'dollarVolume' | 'halted' | 'restricted'>[];
  readonly indexOf: ReadonlyMap<string, number>;
  /** Says why a symbol is not among the assets, perhaps with a suggestion. */
  readonly whyUnknown?: (symbol: string) => string;
}

/** A submission. One from a file also has the row of each line, and the reader's warnings. */
export interface Draft extends Submission {
  readonly trades: (Submission['trades'][number] & { row?: number })[];
  readonly warnings?: readonly string[];
  readonly isFile?: boolean;
}

export interface ParsedList {
  readonly list: TradeList;
  readonly trades: SubmissionView['trades'];
  readonly warnings: string[];
}

/**
 * A submission as weights. The opening fixes a manager's assets, in the order given. A later list is laid over those,
 * with 0 for any that it leaves out.
 */
export function parseTradeList(draft: Draft, market: Market, nav: number, opened?: Int32Array): ParsedList {
  const { unit } = draft;
  if (unit === 'target_weight') {
    const message = 'target weights need your positions, which are not known here. Send trades';
    throw new Refusal('positions_unknown', [{ field: 'unit', message }]);
  }
  const lines = draft.trades.map(({ symbol, amount, row }) => ({
    symbol,
    amount,
    row,
    j: market.indexOf.get(symbol) ?? -1,
  }));
  const assets = opened ?? Int32Array.from(lines, ({ j }) => j);
  const placeOf = new Int32Array(market.assets.length).fill(-1);
  assets.forEach((j, place) => (placeOf[j] = place));

  for (const line of lines) {
    const asset = market.assets[line.j];
    if (!asset || (placeOf[line.j] >= 0 && isTradable(asset))) continue;
    if (Math.abs(toWeight(line.amount, unit, asset, nav)) < Math.max(DUST, asset.price / 2 / nav)) line.amount = 0;
  }

  const objection = ({ symbol, amount, j }: (typeof lines)[number]): [Refusal['code'], string, string] | undefined => {
    if (j < 0)
      return ['unknown_symbol', 'symbol', market.whyUnknown?.(symbol) ?? `${symbol} is not in today's market data`];
    if (amount === 0) return undefined;
    if (placeOf[j] < 0) {
      return ['symbol_not_in_opening', 'symbol', `${symbol} was not in your opening list, which fixes your symbols`];
    }
    if (market.assets[j].restricted) return ['restricted_symbol', 'symbol', `${symbol} is on the restricted list`];
    if (Math.abs(toWeight(amount, unit, market.assets[j], nav)) <= ABSURD_WEIGHT) return undefined;
    return ['absurd_amount', 'amount', `read as ${unit}, it is over ${ABSURD_WEIGHT} times your NAV. Check the unit`];
  };
  let code: Refusal['code'] | undefined;
  const faults: Fault[] = [];
  lines.forEach((line, i) => {
    const found = objection(line);
    if (!found) return;
    const [kind, field, message] = found;
    code ??= kind;
    faults.push({
      ...(line.row ? { row: line.row } : { field: `trades[${i}].${field}` }),
      symbol: line.symbol,
      message,
    });
  });
  if (code) throw new Refusal(code, faults);

  const weights = new Float64Array(assets.length);
  const warnings = [...(draft.warnings ?? [])];
  const taken = lines.map(({ j, symbol, amount }) => {
    const asset = market.assets[j];
    if (amount === 0) return { symbol, amount: 0 };
    if (!isTradable(asset)) {
      warnings.push(`${symbol} ${asset.halted ? 'is halted' : 'has no volume'}, so its trade was set to 0.`);
      return { symbol, amount: 0 };
    }
    weights[placeOf[j]] = toWeight(amount, unit, asset, nav);
    return { symbol, amount };
  });
  if (!draft.confirmSize && turnoverOf(weights) > ABSURD_GROSS) {
    const message = `read as ${unit}, the list trades over ${ABSURD_GROSS} times your NAV. Check the unit, or send it again with confirmSize`;
    throw new Refusal('absurd_amount', [{ field: 'unit', message }]);
  }
  return { list: { nav, assets, weights }, trades: taken, warnings };
}

function toWeight(
  amount: number,
  unit: Exclude<Unit, 'target_weight'>,
  { price }: Pick<Asset, 'price'>,
  nav: number,
): number {
  switch (unit) {
    case 'weight':
      return amount;
    case 'notional':
      return amount / nav;
    case 'shares':
      return (amount * price) / nav;
  }
}

/** Whether two lists trade the same, whatever the order of their lines. */
export function isSameList(a: TradeList, b: TradeList): boolean {
  const weightOf = new Map(Array.from(a.assets, (j, place) => [j, a.weights[place]]));
  return a.assets.length === b.assets.length && b.assets.every((j, place) => weightOf.get(j) === b.weights[place]);
}
