import { Injectable } from '@nestjs/common';
import type { AnyCaller, FirmCaller, OperatorCaller } from '../platform/caller';
import { Config } from '../platform/config';
import { Database } from '../platform/database/database';
import { Problem } from '../platform/problem';
import { hashSecret, newSecret } from './secrets';

const OPERATOR: OperatorCaller = { role: 'operator', name: 'operator' };
const OPERATOR_KEY_LOCK = 0x6e72_0002;

/** Says who holds a key. */
@Injectable()
export class Authenticator {
  /** The hash of NETROUND_OPERATOR_KEY. While that is set, it is the only operator's key. */
  private readonly operatorHash?: string;

  constructor(
    private readonly db: Database,
    { env }: Config,
  ) {
    this.operatorHash = env.NETROUND_OPERATOR_KEY && hashSecret(env.NETROUND_OPERATOR_KEY);
  }

  async identify(secret: string): Promise<AnyCaller> {
    const hash = hashSecret(secret);
    if (hash === this.operatorHash) return OPERATOR;

    const [key] = await this.db.tables.$queryRaw<AnyCaller[]>`
      SELECT k.id AS "keyId", k."firmId", k."managerId", k.role, k."heldSince", coalesce(m.name, k.name) AS name
      FROM "ApiKey" k LEFT JOIN "Firm" f ON f.id = k."firmId" LEFT JOIN "Manager" m ON m.id = k."managerId"
      WHERE k.hash = ${hash} AND k."revokedAt" IS NULL AND f.active IS NOT FALSE AND m.active IS NOT FALSE`;
    if (key?.role === 'operator' && !this.operatorHash) return OPERATOR;
    if (key && key.role !== 'operator') return { ...key, managerId: key.managerId ?? undefined } as FirmCaller;
    throw new Problem('unauthenticated', 'This key is unknown or revoked, or its manager or firm is deactivated.');
  }

  /** Makes the operator's key if there is none. Only the call that makes it gets the secret. */
  async ensureOperatorKey(): Promise<string | undefined> {
    if (this.operatorHash) return undefined;
    return this.db.transaction(async () => {
      const { tables } = this.db;
      await tables.$executeRaw`SELECT pg_advisory_xact_lock(${OPERATOR_KEY_LOCK})`;
      if (await tables.apiKey.count({ where: { role: 'operator' } })) return undefined;
      const { secret, ...stored } = newSecret();
      await tables.apiKey.create({ data: { ...OPERATOR, ...stored, heldSince: new Date() } });
      return secret;
    });
  }
}
