import { Injectable } from '@nestjs/common';
import { Database, type Row } from '../../platform/database/database';

/** It is with the keys because a request is admitted by either. A session and a link are named by their token's hash. */
@Injectable()
export class SessionRepository {
  constructor(private readonly db: Database) {}

  async add(session: Row.Session): Promise<void> {
    await this.db.tables.session.create({ data: session });
  }

  /** The hash of the key that a live session stands for. */
  async keyHashOf(hash: string): Promise<string | undefined> {
    const where = { hash, isLink: false, expiresAt: { gt: new Date() } };
    return (await this.db.tables.session.findFirst({ where }))?.keyHash;
  }

  /** The same for a link, which this uses up. */
  async takeLink(hash: string): Promise<string | undefined> {
    const [link] = await this.db.tables.$queryRaw<{ keyHash: string }[]>`
      DELETE FROM "Session" WHERE hash = ${hash} AND "isLink" AND "expiresAt" > now() RETURNING "keyHash"`;
    return link?.keyHash;
  }

  async delete(hash: string): Promise<void> {
    await this.db.tables.session.deleteMany({ where: { hash } });
  }

  async deleteExpired(): Promise<void> {
    await this.db.tables.session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  }
}
