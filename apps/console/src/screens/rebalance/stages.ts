import type { PartFragment, Stage } from '../../generated/graphql';

// What to offer at each stage. The service decides what is allowed.

interface Staged {
  stage: Stage;
  round: number;
}

/** Until release a list, a manager or the whole rebalance can be taken back. */
export const mayTakeBack = ({ stage }: Staged): boolean => ['open', 'needs_review', 'completed'].includes(stage);

export const isOpening = ({ stage, round }: Staged): boolean => stage === 'open' && round === 0;

/** Whether a manager can be taken out or brought back. A sealed list cannot be taken out of its sum. */
export const mayComeAndGo = (rebalance: Staged & { sealed?: boolean | null }, { lastRound }: PartFragment): boolean =>
  mayTakeBack(rebalance) && !rebalance.sealed && (lastRound != null || isOpening(rebalance));

/** Its orders have gone out, whether or not it has since been booked. */
export const isReleased = ({ stage }: Pick<Staged, 'stage'>): boolean => stage === 'released' || stage === 'booked';
