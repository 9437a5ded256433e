import type { ParticipantView } from '@netround/contract';
import type { Participant } from './participant.repository';
import type { StoredRebalance } from './rebalance.repository';

// Which of a manager's lists trades.

type Settled = Pick<StoredRebalance, 'status' | 'settledRound'>;

/**
 * Its list trades as it stood after this round: the settled one, a later one that holds its word, or the last before its
 * answers were set aside.
 */
export function tradedRoundOf(
  { status, settledRound }: Settled,
  { lastRound, out, wordRound, heldFrom }: Participant,
): number | null {
  if (status === 'cancelled' || settledRound === null || lastRound === null || out) return null;
  return Math.min(Math.max(settledRound, Math.min(wordRound, lastRound)), (heldFrom ?? Infinity) - 1);
}

/** Whether a list from one of `rounds` gives way to an earlier one or, while the rounds run, may yet. */
export function isPassedOver(rebalance: Settled, participant: Participant, rounds: readonly number[]): boolean {
  const from =
    rebalance.status === 'open' && !participant.out
      ? Math.min(participant.wordRound, (participant.heldFrom ?? Infinity) - 1)
      : tradedRoundOf(rebalance, participant);
  return from !== null && rounds.some((round) => round > from);
}

export function participantView(rebalance: StoredRebalance, participant: Participant): ParticipantView {
  const { managerId: id, name, nav, lastRound, final, out, unexplained, lodged, likelySlip } = participant;
  const undecided = !rebalance.releasedAt && isPassedOver(rebalance, participant, unexplained);
  return {
    id,
    name,
    nav,
    lastRound,
    final,
    out,
    tradedRound: tradedRoundOf(rebalance, participant),
    undecided,
    lodged,
    likelySlip,
  };
}
