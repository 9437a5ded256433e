import { type Breach, severity } from './limits/breaches';
import type { RoundSummary } from './planner';
import type { Settings } from './settings';

export const SETTLE_REASONS = ['best_bound', 'last_round', 'shadow_mode', 'least_breach'] as const;

export interface Settlement {
  /** The round whose lists trade. */
  readonly round: number;
  readonly reason: (typeof SETTLE_REASONS)[number];
  /** The firm limits that its net breaks. */
  readonly breaches: readonly Breach[];
  /** In shadow mode, the round that `best` would have chosen. */
  readonly shadowRound?: number;
}

const isInside = (summary: RoundSummary): boolean => summary.breaches.length === 0;

/** Whether there is a net within the limits to settle on. */
export const canSettle = ({ settle }: Settings, history: readonly RoundSummary[]): boolean =>
  (settle === 'last' ? history.slice(-1) : history).some(isInside);

/** The rounds end when the planned ones are over and the rebalance can settle, or at `maxRounds`. */
export function isDone(settings: Settings, history: readonly RoundSummary[]): boolean {
  const { rounds, maxRounds, tolerance } = settings;
  const latest = history[history.length - 1];
  const { primal, dual } = latest.residuals;
  const converged = tolerance !== undefined && latest.round > 0 && Math.max(primal, dual) <= tolerance;
  return latest.round >= maxRounds || (canSettle(settings, history) && (converged || latest.round >= rounds));
}

/** Chooses among `history`, the rounds that may settle. Shadow mode trades the opening whether or not it is among them. */
export function settle(settings: Settings, history: readonly RoundSummary[], opening = history[0]): Settlement {
  const on = ({ round, breaches }: RoundSummary, reason: Settlement['reason']) => ({ round, reason, breaches });
  const best = bestOf(history);
  switch (settings.settle) {
    case 'best':
      return on(best, isInside(best) ? 'best_bound' : 'least_breach');
    case 'last':
      return on(history[history.length - 1], 'last_round');
    case 'opening':
      return { ...on(opening, 'shadow_mode'), shadowRound: best.round };
  }
}

/** The least bound among the rounds within the limits, or failing that the least breach. The earliest wins a tie. */
function bestOf(history: readonly RoundSummary[]): RoundSummary {
  return history.toSorted((a, b) => severity(a.breaches) - severity(b.breaches) || a.bound - b.bound)[0];
}
