import { Injectable } from '@nestjs/common';
import type { FrozenInputs } from '@netround/contract';
import { MIN_PARTIES, type Phase, PHASES, thresholdOf } from '@netround/sealing';
import { Outbox } from '../../platform/jobs/outbox';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { RoundRepository } from '../rounds/round.repository';
import { type NewSum, type Sum, type SumRef, SumRepository } from './sum.repository';

/** Managers solve before they send keys. The three later steps are quick, and each gets a sixth of the time, or this. */
const MAX_STEP_MS = 15_000;

export const nameOf = ({ rebalanceId, number }: SumRef): string => `${rebalanceId}/${number}`;

/** Who may take a step: those who took the one before. */
export const awaitedAt = (sum: Sum, step: Phase): number[] =>
  step === 'keys' ? sum.expected : sum[PHASES[PHASES.indexOf(step) - 1]];

/** The last sum needs everyone: taken from the settled net, a sum without one manager would show that one's list. */
function neededAt(sum: Sum, step: Phase): number {
  const threshold = thresholdOf(sum.keys.length);
  if (step === 'unmasking') return threshold;
  return Math.max(MIN_PARTIES, threshold, sum.kind === 'lots' ? sum.expected.length : 0);
}

/** A sum's way through its four steps. Each closes when all have answered, or at its own deadline. */
@Injectable()
export class SumsService {
  constructor(
    private readonly sums: SumRepository,
    private readonly rounds: RoundRepository,
    private readonly outbox: Outbox,
  ) {}

  async begin(tx: FirmTransaction, given: NewSum): Promise<void> {
    const times = { openedAt: tx.now, deadline: given.deadline };
    const stepDeadline = deadlineOf(times, 'keys', tx.now);
    await this.sums.add({ ...given, ...times, stepDeadline });
    await this.watch(tx, { ...given, stepDeadline });
  }

  /** Whether a step need wait no longer. To unmask, any `threshold` managers will do. */
  isComplete(sum: Sum, at: Phase): boolean {
    return sum[at].length >= (at === 'unmasking' ? neededAt(sum, at) : awaitedAt(sum, at).length);
  }

  /** Ends the current step. The sum goes on to the next, or to its tally if it is over or too few are left. */
  async closePhase(tx: FirmTransaction, sum: Sum, { managers }: FrozenInputs): Promise<Sum> {
    const at = sum.step as Phase;
    const [answered, needed] = [sum[at], neededAt(sum, at)];
    const failure =
      answered.length < needed
        ? `Only ${answered.length} took the step "${at}", which needs ${needed} managers.`
        : null;
    const next = failure ? undefined : PHASES.at(PHASES.indexOf(at) + 1);
    const data = next ? { step: next, stepDeadline: deadlineOf(sum, next, tx.now) } : { step: 'closed' as const };
    await this.sums.update(sum, { ...data, failure });

    const { rebalanceId, number } = sum;
    const ids = answered.map((seat) => managers[seat].id);
    tx.record('sealed.step_closed', rebalanceId, { sum: number, step: at, managers: ids });
    if (!next) {
      await this.rounds.close(rebalanceId, number, tx.now);
      const job = sum.kind === 'lists' ? 'close-round' : 'close-last-sum';
      await this.outbox.add(job, { firmId: tx.agent.firmId, rebalanceId, round: number });
    }
    return { ...sum, ...data, failure };
  }

  /** Queues a look at a sum for when its current step is due. Deadlines only move later, so one such job is enough. */
  watch(
    { agent }: FirmTransaction,
    { rebalanceId, number, stepDeadline }: SumRef & { stepDeadline: Date },
  ): Promise<void> {
    return this.outbox.add('close-step', { firmId: agent.firmId, rebalanceId, round: number }, stepDeadline);
  }
}

/** Counted back from the sum's deadline. If the service itself was late, a step still gets half its time. */
function deadlineOf({ openedAt, deadline }: Pick<Sum, 'openedAt' | 'deadline'>, step: Phase, now: Date): Date {
  const each = Math.min(MAX_STEP_MS, (deadline.getTime() - openedAt.getTime()) / 6);
  const stepsAfter = PHASES.length - 1 - PHASES.indexOf(step);
  return new Date(Math.max(deadline.getTime() - stepsAfter * each, now.getTime() + each / 2));
}
