import { Injectable } from '@nestjs/common';
import { Database, type Row } from '../database/database';

@Injectable()
export class IdempotentAnswerRepository {
  constructor(private readonly db: Database) {}

  /** Whoever asks for the same id waits until the caller's transaction ends, even if there is no answer yet. */
  async lockAndFind(id: string): Promise<Row.IdempotentAnswer | null> {
    await this.db.tables.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${id}, 0))`;
    return this.db.tables.idempotentAnswer.findUnique({ where: { id } });
  }

  async add(answer: Omit<Row.IdempotentAnswer, 'createdAt'>): Promise<void> {
    // `create` would read the answer back, and it can run to many MB.
    await this.db.tables.idempotentAnswer.createMany({ data: answer });
  }

  async deleteBefore(time: Date): Promise<void> {
    await this.db.tables.idempotentAnswer.deleteMany({ where: { createdAt: { lt: time } } });
  }
}
