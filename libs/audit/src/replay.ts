import { z } from 'zod';
import {
  type AuditEntry,
  describeFaults,
  faultsOf,
  firmFrom,
  frozenInputs,
  type RebalanceSettings,
  rebalanceSettings,
} from '@netround/contract';
import { type Aggregate, closeRound, type Firm, isSettlement, type Plan } from '@netround/protocol';
import { canonical } from './chain';
import { closedRecord, signalRecord } from './records';

/** An entry that the replay cannot reproduce. */
export class Mismatch extends Error {}

/** The planner's step. A server passes one that runs off its event loop. */
export type CloseRound = (...step: Parameters<typeof closeRound>) => Plan | Promise<Plan>;

const vector = z.array(z.number()).transform((values) => Float64Array.from(values));

const loggedAggregate = z.object({
  net: vector,
  forced: vector.optional(),
  managersBound: z.number(),
  managers: z.int(),
  adjustable: z.int(),
  earliest: z.int().optional(),
});

const laterSettings = rebalanceSettings.pick({ signal: true, limitRule: true }).optional();

interface Running {
  readonly firm: Firm;
  readonly settings: RebalanceSettings;
  plan?: Plan;
}

/** Runs the planner again over a log, from frozen inputs and aggregates alone. It holds only the rebalances still open. */
export class Replay {
  rebalances = 0;
  signals = 0;
  private readonly running = new Map<string | null, Running>();

  constructor(private readonly close: CloseRound = closeRound) {}

  async check({ action, rebalanceId, data }: AuditEntry): Promise<void> {
    const running = this.running.get(rebalanceId);
    switch (action) {
      case 'rebalance.opened': {
        const inputs = read(frozenInputs, data.inputs);
        const settings = { ...inputs.settings, ...read(laterSettings, data.laterSettings) };
        this.running.set(rebalanceId, { firm: firmFrom(inputs), settings });
        this.rebalances++;
        return;
      }
      case 'round.closed':
        return this.checkRound(running, read(loggedAggregate, data), data);
      case 'round.opened':
        return this.checkSignal(running, data);
      case 'rebalance.completed':
      case 'rebalance.needs_review':
        checkSettlement(running, action === 'rebalance.completed', data);
        this.running.delete(rebalanceId);
        return;
      case 'rebalance.cancelled':
      case 'rebalance.failed':
        this.running.delete(rebalanceId);
    }
  }

  private async checkRound(running: Running | undefined, sums: Aggregate, data: AuditEntry['data']): Promise<void> {
    if (!running || (running.plan && isSettlement(running.plan.next))) {
      throw new Mismatch('It closes a round that was never opened.');
    }
    running.plan = await this.close(running.firm, running.settings, sums, running.plan);
    compare(closedRecord(running.firm, sums, running.plan), data);
  }

  private checkSignal(running: Running | undefined, data: AuditEntry['data']): void {
    if (!running?.plan || isSettlement(running.plan.next)) {
      throw new Mismatch('It opens a round that the planner did not call for.');
    }
    compare(signalRecord(running.firm, running.plan.history.length, running.plan.next), data);
    this.signals++;
  }
}

function checkSettlement(running: Running | undefined, isCompleted: boolean, data: AuditEntry['data']): void {
  // An admin's acceptance follows the planner's own ending, and has nothing to recompute.
  if (!running?.plan) return;
  const { plan, settings } = running;
  const hasQuorum = plan.admm.managers >= settings.quorum;
  if (isCompleted && (!hasQuorum || (isSettlement(plan.next) && plan.next.breaches.length > 0))) {
    throw new Mismatch('It completes a rebalance that needed review.');
  }
  if (!hasQuorum) return compare({ round: 0, reason: 'no_quorum' }, data);
  if (!isSettlement(plan.next)) throw new Mismatch('It settles before the rounds were over.');
  compare(plan.next, data);
}

/** JSON writes a float with enough digits to read it back exactly, so equal text is equal bits. */
function compare(recomputed: object, logged: AuditEntry['data']): void {
  for (const [field, value] of Object.entries(recomputed)) {
    if (canonical([value]) !== canonical([logged[field]])) {
      throw new Mismatch(`Its "${field}" is not what the planner computes from the entries before it.`);
    }
  }
}

function read<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  throw new Mismatch(`Its data cannot be read: ${describeFaults(faultsOf(parsed.error, data))}.`);
}
