import type { RebalanceStatus, Stage } from '@netround/contract';
import { Problem } from '../../platform/problem';

interface Transition {
  readonly from: readonly Stage[];
  readonly to?: Stage;
  /** As in "can be cancelled". */
  readonly verb: string;
}

const UNRELEASED = ['open', 'needs_review', 'completed'] as const;

/** Everything that can happen to a rebalance. A release must also pass its checks. */
export const TRANSITIONS = {
  complete: { from: ['open'], to: 'completed', verb: 'be completed' },
  hold: { from: ['open'], to: 'needs_review', verb: 'be held for review' },
  fail: { from: ['open'], to: 'failed', verb: 'fail' },
  accept: { from: ['needs_review'], to: 'completed', verb: 'be accepted' },
  cancel: { from: UNRELEASED, to: 'cancelled', verb: 'be cancelled' },
  changeLists: { from: UNRELEASED, verb: 'have its lists changed' },
  preview: { from: ['needs_review', 'completed'], verb: 'be previewed' },
  release: { from: ['completed'], to: 'released', verb: 'be released' },
  book: { from: ['released', 'booked'], to: 'booked', verb: 'be booked' },
} as const satisfies Record<string, Transition>;

export type Action = keyof typeof TRANSITIONS;

type Staged = { readonly status: RebalanceStatus; readonly releasedAt: Date | null; readonly bookedAt?: Date | null };

export const stageOf = ({ status, releasedAt, bookedAt }: Staged): Stage =>
  bookedAt ? 'booked' : releasedAt ? 'released' : status;

export const may = (action: Action, rebalance: Staged): boolean =>
  (TRANSITIONS[action] as Transition).from.includes(stageOf(rebalance));

export function assertMay(action: Action, rebalance: Staged): void {
  if (may(action, rebalance)) return;
  const { from, verb } = TRANSITIONS[action];
  throw new Problem(
    'wrong_status',
    `Only a rebalance that is ${from.join(' or ')} can ${verb}. This one is ${stageOf(rebalance)}.`,
  );
}
