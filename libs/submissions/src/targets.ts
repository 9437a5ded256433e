import { type TradeList, turnoverOf } from '@netround/protocol';
import type { Draft, Market } from './parse';
import { Refusal } from './refusal';
import { percent } from './size';

/** A manager's shares, by symbol. */
export type Held = ReadonlyMap<string, number>;

const MOST_NAMED = 10;

/** Target weights as the trades that lead to them, at reference prices. */
export function tradesToTargets(draft: Draft, market: Market, nav: number, held: Held): Draft {
  const weightOf = (symbol: string): number => heldWeight(market, nav, held, symbol);
  const listed = new Set(draft.trades.map(({ symbol }) => symbol));
  const unlisted = [...held.keys()].filter((symbol) => !listed.has(symbol) && held.get(symbol) !== 0);
  const names = (symbols: string[]): string =>
    symbols.slice(0, MOST_NAMED).join(', ') +
    (symbols.length > MOST_NAMED ? ` and ${symbols.length - MOST_NAMED} more` : '');

  const sold = draft.unlisted === 'sell' ? unlisted : [];
  const unpriced = sold.filter((symbol) => !market.indexOf.has(symbol));
  if (unpriced.length > 0) {
    const message = `you hold ${names(unpriced)}, which today's market data lacks, so not all that is unlisted can be sold`;
    throw new Refusal('unknown_symbol', [{ field: 'unlisted', message }]);
  }
  const kept = `You hold ${names(unlisted)}, which the targets leave out. Nothing of that is traded. To close it, give a target of 0, or set unlisted to sell.`;
  return {
    ...draft,
    unit: 'weight',
    trades: [...draft.trades, ...sold.map((symbol) => ({ symbol, amount: 0 }))].map((line) => ({
      ...line,
      amount: line.amount - weightOf(line.symbol),
    })),
    warnings: [...(draft.warnings ?? []), ...(unlisted.length > 0 && !draft.unlisted ? [kept] : [])],
  };
}

/** A list that trades less of NAV than the first is no whole portfolio, nor is one with a line past its NAV. One that buys the second, net, may be. */
const PORTFOLIO = { gross: 0.5, bought: 0.8 };

export const mayBePortfolio = ({ weights }: TradeList): boolean =>
  turnoverOf(weights) >= PORTFOLIO.gross && weights.every((x) => Math.abs(x) <= 1);

/**
 * A warning if a list looks like holdings and not trades: it is much like what is held, or buys another portfolio when
 * the manager is not known to be in cash.
 */
export function whyLikeTargets(list: TradeList, market: Market, held?: Held): string | undefined {
  const { nav, assets, weights } = list;
  const bought = weights.reduce((total, x) => total + x, 0);
  const weightOf = (symbol: string): number => (held ? heldWeight(market, nav, held, symbol) : 0);
  const invested = held && [...held.keys()].reduce((total, symbol) => total + weightOf(symbol), 0);
  const apart = weights.reduce((total, x, i) => total + Math.abs(x - weightOf(market.assets[assets[i]].symbol)), 0);
  const sign =
    apart < turnoverOf(weights) / 2
      ? 'would nearly double what you hold'
      : bought >= PORTFOLIO.bought && (invested ?? 1) >= PORTFOLIO.gross
        ? `buys ${percent(bought)} of your NAV more than it sells`
        : undefined;
  return (
    sign &&
    `This list ${sign}. If these are the holdings that you want, and not trades, send them as target weights. If you mean it, send it with confirmSize.`
  );
}

function heldWeight({ assets, indexOf }: Market, nav: number, held: Held, symbol: string): number {
  const j = indexOf.get(symbol);
  return j === undefined ? 0 : ((held.get(symbol) ?? 0) * assets[j].price) / nav;
}
