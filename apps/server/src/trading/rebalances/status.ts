import type { RebalanceStatus } from '@netround/contract';
import { Problem } from '../../platform/problem';

const next: Record<RebalanceStatus, readonly RebalanceStatus[]> = {
  open: ['completed', 'needs_review', 'cancelled', 'failed'],
  needs_review: ['completed', 'cancelled'],
  completed: [],
  cancelled: [],
  failed: [],
};

export function assertMayBecome(from: RebalanceStatus, to: RebalanceStatus): void {
  if (!next[from].includes(to)) throw new Problem('wrong_status', `A rebalance that is ${from} cannot become ${to}.`);
}
