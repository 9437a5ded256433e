import type { Asset, Fault, Submission, SubmissionView, Unit } from '@netround/contract';
import { isTradable, type TradeList } from '@netround/protocol';
import { Refusal } from './refusal';

/** No single trade is this many times a manager's NAV. One that is has the wrong unit, such as 5 for 5%. */
const ABSURD_WEIGHT = 3;

/** What a list is read against. */
export interface Market {
  readonly assets: readonly Pick<Asset, 'symbol' | 'price' | 'dollarVolume' | 'halted' | 'restricted'>[];
  readonly indexOf: ReadonlyMap<string, number>;
}

export interface Understood {
  readonly list: TradeList;
  readonly trades: SubmissionView['trades'];
  readonly warnings: string[];
}

/**
 * A submission as weights. The opening fixes a manager's assets, in the order given. A later list is laid over those,
 * with 0 for any that it leaves out.
 */
export function understand({ unit, trades }: Submission, market: Market, nav: number, opened?: Int32Array): Understood {
  const lines = trades.map(({ symbol, amount }, i) => ({ i, symbol, amount, j: market.indexOf.get(symbol) ?? -1 }));
  const refuse = (code: Refusal['code'], field: string, faultOf: (line: (typeof lines)[number]) => string | false) => {
    const faults = lines.flatMap((line): Fault[] => {
      const message = faultOf(line);
      return message ? [{ field: `trades[${line.i}].${field}`, symbol: line.symbol, message }] : [];
    });
    if (faults.length > 0) throw new Refusal(code, faults);
  };

  refuse('unknown_symbol', 'symbol', ({ j, symbol }) => j < 0 && `${symbol} is not in the market data`);
  const assets = opened ?? Int32Array.from(lines, ({ j }) => j);
  const placeOf = new Int32Array(market.assets.length).fill(-1);
  assets.forEach((j, place) => (placeOf[j] = place));

  refuse(
    'symbol_not_in_opening',
    'symbol',
    ({ j, symbol, amount }) =>
      amount !== 0 && placeOf[j] < 0 && `${symbol} was not in your opening list, which fixes your symbols`,
  );
  refuse(
    'restricted_symbol',
    'symbol',
    ({ j, symbol, amount }) => amount !== 0 && !!market.assets[j].restricted && `${symbol} is on the restricted list`,
  );
  refuse(
    'absurd_amount',
    'amount',
    ({ j, amount }) =>
      Math.abs(toWeight(amount, unit, market.assets[j], nav)) > ABSURD_WEIGHT &&
      `read as ${unit}, it is over ${ABSURD_WEIGHT} times your NAV. Check the unit`,
  );

  const weights = new Float64Array(assets.length);
  const warnings: string[] = [];
  const understood = lines.map(({ j, symbol, amount }) => {
    const asset = market.assets[j];
    if (amount === 0) return { symbol, amount: 0 };
    if (!isTradable(asset)) {
      warnings.push(`${symbol} ${asset.halted ? 'is halted' : 'has no volume'}, so its trade was set to 0.`);
      return { symbol, amount: 0 };
    }
    weights[placeOf[j]] = toWeight(amount, unit, asset, nav);
    return { symbol, amount };
  });
  return { list: { nav, assets, weights }, trades: understood, warnings };
}

function toWeight(amount: number, unit: Unit, { price }: Pick<Asset, 'price'>, nav: number): number {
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
