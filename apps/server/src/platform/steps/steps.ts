import { Injectable } from '@nestjs/common';
import type { Agent } from '../caller';
import { Database } from '../database/database';
import { notFound } from '../problem';
import { type ChainEnd, Step, writeFacts } from './step';

/**
 * Every change to a firm is a step: one transaction that holds the change, its audit entries and its jobs.
 * A firm's steps run one at a time, so what a step reads stays true until it commits, and no two can deadlock.
 * Steps do not nest: code that is part of a larger step takes the `Step` as an argument.
 */
@Injectable()
export class Steps {
  constructor(private readonly db: Database) {}

  run<T>(agent: Agent, work: (step: Step) => Promise<T>): Promise<T> {
    return this.db.transaction(async () => {
      const end = await this.lock(agent.firmId);
      const step = new Step(agent);
      const result = await work(step);
      if (step.facts.length > 0) await writeFacts(this.db, step, end);
      return result;
    });
  }

  private async lock(firmId: string): Promise<ChainEnd> {
    const [end] = await this.db.tables.$queryRaw<ChainEnd[]>`
      SELECT "auditSequence", "auditHash" FROM "Firm" WHERE id = ${firmId}::uuid FOR NO KEY UPDATE`;
    if (!end) throw notFound('firm', firmId);
    return end;
  }
}
