import { areCutBack } from '@netround/protocol';
import type { StoredList } from './submission.repository';

/** Of the managers who answered the rounds themselves, whether each was cut back. */
export function cutBacksAmong(lists: readonly StoredList[]): Map<string, boolean> {
  const answers = lists.filter(({ round, amend, flexible }) => round > 0 && !amend && !flexible);
  const verdicts = areCutBack(answers);
  return new Map(answers.flatMap(({ managerId }, m) => (verdicts[m] === undefined ? [] : [[managerId, verdicts[m]]])));
}
