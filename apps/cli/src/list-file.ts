import { InvalidArgumentError, Option } from 'commander';
import type { SubmissionView, TradeFileOptions } from '@netround/client';
import { toNumber } from './options';
import { dollars, percent, table } from './output';

// What `submit` and `lodge` have in common.

export interface ListFileFlags extends TradeFileOptions {
  readonly flexible?: boolean;
  readonly urgencyBp?: number;
}

/** A bare 50 could be 50% or 50 times, so a percentage needs its sign. */
function toShare(text: string): number {
  const share = text.endsWith('%') ? toNumber(text.slice(0, -1)) / 100 : toNumber(text);
  if (!text.endsWith('%') && share > 1) throw new InvalidArgumentError(`Write ${text}%, or a fraction.`);
  return share;
}

export const listOptions = (): Option[] => [
  new Option('--unit <unit>', 'if the header does not say, or for target weights').choices([
    'weight',
    'shares',
    'notional',
    'target_weight',
  ]),
  new Option('--unlisted <what>', 'with target weights, what becomes of other holdings').choices(['keep', 'sell']),
  new Option('--least <share>', 'let the service trim costly lines, down to this much of each, such as 50%').argParser(
    toShare,
  ),
  new Option('--flexible', 'the same, by the column "Must trade"'),
  new Option(
    '--urgency-bp <bp>',
    'the most that you would pay to trade today and not tomorrow (default: 20)',
  ).argParser(toNumber),
  new Option(
    '--final',
    'the list stays as it is, and later rounds do not wait for you (default, unless flexible)',
  ).conflicts(['least', 'flexible']),
  new Option('--no-final', 'you will answer the later rounds too'),
  new Option('--max-move <share>', 'the most that the rounds may move the list, in all, of your NAV').argParser(
    toShare,
  ),
  new Option('--confirm-size', 'the list is meant to be as large as it is'),
  new Option('--dry-run', 'only show how it would be read'),
];

export function listQuery(flags: ListFileFlags): TradeFileOptions {
  const { unit, unlisted, maxMove, confirmSize, urgencyBp, least = flags.flexible ? 1 : undefined } = flags;
  const { final = least === undefined } = flags;
  return { unit, unlisted, least, urgency: urgencyBp && urgencyBp / 1e4, final, maxMove, confirmSize };
}

const HEADS = { shares: 'Shares', notional: 'Dollars', weight: 'Of NAV' };
const UNITS = ['shares', 'notional', 'weight'] as const;

/** Each trade as it was given, and then in the other two units. Target weights show as the trades that reach them. */
export function describeList({
  unit,
  trades,
  lines = [],
  dollars: total,
}: Pick<SubmissionView, 'unit' | 'trades' | 'lines' | 'dollars'>): string {
  const isTargets = unit === 'target_weight';
  const units = isTargets ? UNITS : [unit, ...UNITS.filter((other) => other !== unit)];
  const isFlexible = lines.some(({ least }) => least !== undefined);
  const given = new Map(trades.map(({ symbol, amount }) => [symbol, amount]));
  const rows = lines
    .filter(({ symbol, weight }) => given.has(symbol) || weight !== 0)
    .map((line) => {
      const amount = given.get(line.symbol);
      const sizes = {
        shares: Math.abs(line.shares).toLocaleString('en-US'),
        notional:
          unit === 'notional' && amount ? Math.abs(amount).toLocaleString('en-US') : dollars(Math.abs(line.dollars)),
        weight: percent(Math.abs(line.weight), 4),
      };
      return [
        line.symbol,
        ...(isTargets ? [percent(amount ?? 0, 2)] : []),
        line.weight > 0 ? 'buy' : line.weight < 0 ? 'sell' : '',
        ...units.map((each) => sizes[each]),
        ...(isFlexible ? [percent(line.least!, 0), `${Number((1e4 * line.urgency!).toPrecision(6))} bp`] : []),
      ];
    });
  const heads = [
    'Symbol',
    ...(isTargets ? ['Target'] : []),
    'Side',
    ...units.map((each) => HEADS[each]),
    ...(isFlexible ? ['Must trade', 'Urgency'] : []),
  ];
  return `${table(heads, rows)}\nBuys ${dollars(total.buy)} and sells ${dollars(total.sell)}, at reference prices.`;
}
