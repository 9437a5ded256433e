import type { ListLine, SubmissionView } from '@netround/contract';
import { exactShares } from '@netround/execution';
import type { DayMarket } from '../rebalances/frozen';
import type { StoredList } from './submission.repository';

type Shown = Pick<StoredList, 'nav' | 'assets' | 'weights' | 'flexible'>;

/** A list as it was understood. `inFull` adds each trade in every unit, for a person to check. */
export function submissionViewOf(
  market: DayMarket,
  list: Omit<StoredList, 'managerId' | 'opening' | 'bound'>,
  read: Pick<SubmissionView, 'unit' | 'trades' | 'warnings'>,
  inFull: boolean,
): SubmissionView {
  const { round, final, amend, flexible, maxMove } = list;
  return {
    round,
    ...read,
    final,
    amend,
    flexible: flexible && true,
    maxMove,
    dollars: dollarsOf(list),
    lines: inFull || flexible || read.unit === 'target_weight' ? linesOf(market, list) : undefined,
  };
}

export function dollarsOf({ nav, weights }: Shown): SubmissionView['dollars'] {
  const total = (side: number): number => nav * weights.reduce((sum, weight) => sum + Math.max(0, side * weight), 0);
  return { buy: total(1), sell: total(-1) };
}

export const linesOf = ({ assets }: DayMarket, { nav, weights, flexible, ...list }: Shown): ListLine[] =>
  Array.from(list.assets, (j, i) => ({
    symbol: assets[j].symbol,
    weight: weights[i],
    shares: exactShares(weights[i], nav, assets[j]),
    dollars: weights[i] * nav,
    ...(flexible && { least: flexible.least[i], urgency: flexible.urgency[i] }),
  }));

/** A list's lines as a submission in weights. */
export const inWeights = ({ assets }: DayMarket, list: Shown): Pick<SubmissionView, 'unit' | 'trades'> => ({
  unit: 'weight',
  trades: Array.from(list.assets, (j, i) => ({ symbol: assets[j].symbol, amount: list.weights[i] })),
});
