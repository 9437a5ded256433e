import { DEFAULT_SOFT_LIMIT, type SizeLimits } from '@netround/contract';
import { type TradeList, turnoverOf } from '@netround/protocol';
import type { Market } from './parse';
import { Refusal } from './refusal';

/** A list this close to a limit is on it. */
const SLACK = 1e-12;
const MAX_LINES_NAMED = 10;

export type SizeLimit = Record<'line' | 'list', number>;
export type SizeLimitsInForce = Record<'soft' | 'hard', SizeLimit>;

/** Each limit is the manager's own, or else the firm's, or else the default. */
export const sizeLimitsFor = (firm: SizeLimits = {}, own: SizeLimits = {}): SizeLimitsInForce => ({
  soft: { ...DEFAULT_SOFT_LIMIT, ...firm.soft, ...own.soft },
  hard: { line: Infinity, list: Infinity, ...firm.hard, ...own.hard },
});

/** The places of the lines that are past a limit, and whether the whole list is. */
export function oversize(weights: Float64Array, limit: SizeLimit): { lines: number[]; isList: boolean } {
  const lines: number[] = [];
  weights.forEach((weight, i) => Math.abs(weight) > limit.line + SLACK && lines.push(i));
  return { lines, isList: turnoverOf(weights) > limit.list + SLACK };
}

/** For the list's own manager. Refuses it past a hard limit, and gives the warnings of a soft one. */
export function checkSize(list: TradeList, market: Market, { soft, hard }: SizeLimitsInForce): string[] {
  const refused = describe(list, market, hard, 'your limit of');
  if (refused.length > 0) throw new Refusal('size_limit', refused);
  return describe(list, market, soft, 'the usual most of').map(
    ({ message }) => `${message[0].toUpperCase()}${message.slice(1)}. Check that you mean it.`,
  );
}

function describe(
  { nav, assets, weights }: TradeList,
  market: Market,
  limit: SizeLimit,
  past: string,
): { symbol?: string; message: string }[] {
  const { lines, isList } = oversize(weights, limit);
  const size = (weight: number, most: number): string =>
    `$${Math.round(weight * nav).toLocaleString('en-US')}, or ${percent(weight)} of your NAV, which is past ${past} ${percent(most)}`;
  const named = lines.slice(0, MAX_LINES_NAMED).map((i) => {
    const { symbol } = market.assets[assets[i]];
    return { symbol, message: `the trade in ${symbol} is ${size(Math.abs(weights[i]), limit.line)}` };
  });
  const more = lines.length > named.length ? [{ message: `so are ${lines.length - named.length} more trades` }] : [];
  return [
    ...named,
    ...more,
    ...(isList ? [{ message: `the list trades ${size(turnoverOf(weights), limit.list)}` }] : []),
  ];
}

export const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(4))}%`;
