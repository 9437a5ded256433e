import { Injectable } from '@nestjs/common';
import type { AuditAction } from '@netround/contract';
import type { Agent } from '../caller';
import { Database } from '../database/database';
import { notFound } from '../problem';
import { type ChainEnd, type Fact, Step, writeFacts } from './step';

type Reaction = (step: Step, fact: Fact) => Promise<void>;

/**
 * Every change to a firm is a step: one transaction that holds the change, its audit entries and its jobs.
 * A firm's steps run one at a time, so what a step reads stays true until it commits, and no two can deadlock.
 * Steps do not nest: code that is part of a larger step takes the `Step` as an argument.
 */
@Injectable()
export class Steps {
  private readonly reactions = new Map<AuditAction, Reaction[]>();

  constructor(private readonly db: Database) {}

  /** Makes `reaction` part of every step that records `action`. It runs after the step's work, and before the commit. */
  on(action: AuditAction, reaction: Reaction): void {
    this.reactions.set(action, [...(this.reactions.get(action) ?? []), reaction]);
  }

  run<T>(agent: Agent, work: (step: Step) => Promise<T>): Promise<T> {
    return this.db.transaction(async () => {
      const end = await this.lock(agent.firmId);
      const step = new Step(agent);
      const result = await work(step);
      for (const fact of step.facts) {
        for (const react of this.reactions.get(fact.action) ?? []) await react(step, fact);
      }
      if (step.facts.length > 0) await writeFacts(this.db, step, end);
      return result;
    });
  }

  private async lock(firmId: string): Promise<ChainEnd> {
    const [end] = await this.db.sql<ChainEnd>`
      SELECT "auditSequence", "auditHash" FROM "Firm" WHERE id = ${firmId}::uuid FOR NO KEY UPDATE`;
    if (!end) throw notFound('firm', firmId);
    return end;
  }
}
