import type { OutReason } from '@netround/contract';
import type { ListChange } from '@netround/submissions';
import type { Marks } from '../rebalances/participant.repository';
import type { StoredList } from './submission.repository';

/** A list is the manager's word if it is a correction or final. So is an opening, which has no list before it. */
export const isWord = ({ round, amend, final }: Pick<StoredList, 'round' | 'amend' | 'final'>): boolean =>
  round === 0 || amend || final;

/** A manager's marks once a round takes its list, in place of any that it sent in that round before. */
export function marksAfter(before: Marks, list: StoredList, change: ListChange): Marks {
  const { round } = list;
  if (isWord(list)) return { out: null, wordRound: round, unexplained: [], abandoned: [], correctionRefused: false };
  const marked = (kind: 'unexplained' | 'abandoned'): number[] => [
    ...before[kind].filter((k) => k !== round),
    ...(change === kind ? [round] : []),
  ];
  const { out, wordRound, correctionRefused } = before;
  return { out, wordRound, correctionRefused, unexplained: marked('unexplained'), abandoned: marked('abandoned') };
}

/** What a manager that is out is told. */
export const WHY_OUT: Record<OutReason, string> = {
  withdrawn: 'You have withdrawn your list, so nothing of yours trades.',
  left_out: 'The desk has left you out of this rebalance, so nothing of yours trades.',
  deactivated: 'You were deactivated during this rebalance, so nothing of yours trades.',
};
