import type { OutReason } from '@netround/contract';
import { type Settings, within } from '@netround/protocol';
import { type Adjusted, isSameList } from '@netround/submissions';
import type { Marks, Participant } from '../rebalances/participant.repository';
import type { ReadList } from './list-reader';
import type { StoredList } from './submission.repository';

/** A list is the manager's word if it is a correction or final. So is an opening, which has no list before it. */
const isWord = ({ round, amend, final }: Pick<StoredList, 'round' | 'amend' | 'final'>): boolean =>
  round === 0 || amend || final;

/** A manager's marks once a round takes its list, in place of any that it sent in that round before. */
export function marksAfter(
  before: Marks,
  list: StoredList,
  { change, likelySlip, bookDigest }: Pick<Adjusted, 'change' | 'likelySlip'> & Pick<ReadList, 'bookDigest'>,
  { settle, signal }: Settings,
): Marks {
  const { round } = list;
  if (isWord(list)) {
    const fresh = { out: null, unexplained: [], abandoned: [], correctionRefused: false, heldFrom: null };
    return { ...fresh, wordRound: round, likelySlip: likelySlip ?? null, bookDigest: bookDigest ?? null };
  }
  // An answer that drowns the signal would spoil the round for all. The published method, `last`, counts every list.
  // Nor may it bring back a list from before the manager's word.
  const isSetAside =
    likelySlip === 'objective_too_large' && before.wordRound < round && (settle !== 'last' || signal === 'flow');
  const heldFrom = before.heldFrom !== null && before.heldFrom < round ? before.heldFrom : isSetAside ? round : null;
  const marked = (kind: 'unexplained' | 'abandoned'): number[] => [
    ...before[kind].filter((k) => k !== round),
    ...(change === kind ? [round] : []),
  ];
  const { out, wordRound, correctionRefused } = before;
  const isMended = before.likelySlip === 'objective_too_large' && before.unexplained.every((k) => k === round);
  return {
    out,
    wordRound,
    correctionRefused,
    unexplained: marked('unexplained'),
    abandoned: marked('abandoned'),
    heldFrom,
    bookDigest: before.bookDigest ?? bookDigest ?? null,
    likelySlip:
      before.likelySlip === 'targets_as_trades'
        ? before.likelySlip
        : (likelySlip ?? (isMended ? null : before.likelySlip)),
  };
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

/** Whether a list is one that was taken before, on the same terms. An answer may have been pulled back to its `maxMove`. */
export function repeats({ list, flexible }: ReadList, taken: StoredList, isAnswer: boolean): boolean {
  const wasPulled = isAnswer && taken.round > 0 && !taken.amend && !taken.flexible;
  const { weights } = wasPulled ? within({ ...taken, weights: list.weights }, taken.maxMove) : list;
  const isSame = (own?: Float64Array, theirs?: Float64Array): boolean =>
    own && theirs ? isSameList({ ...list, weights: own }, { ...taken, weights: theirs }) : own === theirs;
  return (
    isSame(weights, taken.weights) &&
    isSame(flexible?.least, taken.flexible?.least) &&
    isSame(flexible?.urgency, taken.flexible?.urgency)
  );
}
