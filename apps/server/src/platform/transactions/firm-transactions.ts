import { Injectable } from '@nestjs/common';
import type { AuditAction } from '@netround/contract';
import type { Agent } from '../caller';
import { Database } from '../database/database';
import { notFound } from '../problem';
import { type ChainEnd, type Fact, FirmTransaction, writeFacts } from './firm-transaction';

type Reaction = (tx: FirmTransaction, fact: Fact) => Promise<void>;

/**
 * Every change to a firm is one transaction, which holds the change, its audit entries and its jobs.
 * A firm's transactions run one at a time, so what one reads stays true until it commits, and no two can deadlock.
 * They do not nest: code that is part of a larger transaction takes the `FirmTransaction` as an argument.
 */
@Injectable()
export class FirmTransactions {
  private readonly reactions = new Map<AuditAction, Reaction[]>();

  constructor(private readonly db: Database) {}

  /** Makes `reaction` part of every transaction that records `action`. It runs just before the commit. */
  on(action: AuditAction, reaction: Reaction): void {
    this.reactions.set(action, [...(this.reactions.get(action) ?? []), reaction]);
  }

  run<T>(agent: Agent, work: (tx: FirmTransaction) => Promise<T>): Promise<T> {
    return this.db.transaction(async () => {
      const end = await this.lock(agent.firmId);
      const tx = new FirmTransaction(agent);
      const result = await work(tx);
      for (const fact of tx.facts) {
        for (const react of this.reactions.get(fact.action) ?? []) await react(tx, fact);
      }
      if (tx.facts.length > 0) await writeFacts(this.db, tx, end);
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
