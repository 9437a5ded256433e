import type { OutReason } from '@netround/contract';
import { isSameList, type ListChange } from '@netround/submissions';
import type { Marks, Participant } from '../rebalances/participant.repository';
import type { StoredList } from './submission.repository';

/** A list is the manager's word if it is a correction or final. So is an opening, which has no list before it. */
const isWord = ({ round, amend, final }: Pick<StoredList, 'round' | 'amend' | 'final'>): boolean =>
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

type Out = Pick<Participant, 'out' | 'alsoWithdrawn'>;

/** Why a manager is out, once it is taken out for `reason`. Neither it nor the desk can undo what the other did. */
export function outAfter({ out, alsoWithdrawn }: Out, reason: OutReason): Out {
  if (reason !== 'withdrawn') return { out: reason, alsoWithdrawn: alsoWithdrawn || out === 'withdrawn' };
  return out && out !== 'withdrawn' ? { out, alsoWithdrawn: true } : { out: reason, alsoWithdrawn: false };
}

/** Whether a list takes the place of a firmer one. An optimiser that is still running may not know of that one. */
export const undoes = (list: StoredList, replaced: StoredList): boolean =>
  !list.amend && (replaced.amend || (replaced.final && !list.final)) && !isSameList(list, replaced);

/** What a manager that is out is told. */
export const WHY_OUT: Record<OutReason, string> = {
  withdrawn: 'You have withdrawn your list, so nothing of yours trades.',
  left_out: 'The desk has left you out of this rebalance, so nothing of yours trades.',
  deactivated: 'You were deactivated during this rebalance, so nothing of yours trades.',
};
