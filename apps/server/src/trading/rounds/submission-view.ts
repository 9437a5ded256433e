import type { SubmissionView } from '@netround/contract';
import { exactShares } from '@netround/execution';
import type { Frozen } from '../rebalances/frozen';
import type { StoredList } from './submission.repository';

/** A list as it was understood. `inFull` adds each trade in every unit, for a person to check. */
export function submissionViewOf(
  { assets }: Frozen,
  list: Omit<StoredList, 'managerId' | 'opening' | 'bound'>,
  read: Pick<SubmissionView, 'unit' | 'trades' | 'warnings'>,
  inFull: boolean,
): SubmissionView {
  const { round, final, amend, nav, weights } = list;
  const total = (side: number): number => nav * weights.reduce((sum, weight) => sum + Math.max(0, side * weight), 0);
  const lineOf = (j: number, i: number): NonNullable<SubmissionView['lines']>[number] => ({
    symbol: assets[j].symbol,
    weight: weights[i],
    shares: exactShares(weights[i], nav, assets[j]),
    dollars: weights[i] * nav,
  });
  return {
    round,
    ...read,
    final,
    amend,
    dollars: { buy: total(1), sell: total(-1) },
    lines: inFull ? Array.from(list.assets, lineOf) : undefined,
  };
}
