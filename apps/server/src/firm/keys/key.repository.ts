import { Injectable } from '@nestjs/common';
import type { Identity, PageQuery } from '@netround/contract';
import type { AnyCaller, FirmCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type StoredKey = Row.ApiKey;
type NewStoredKey = Pick<StoredKey, 'name' | 'role' | 'hash' | 'hint' | 'heldSince'> &
  Partial<Pick<StoredKey, 'firmId' | 'managerId'>>;

const OPERATOR_KEY_LOCK = 0x6e72_0002;

/** Firms and managers are made with a key, so they depend on this. What a key needs of them is read here. */
@Injectable()
export class KeyRepository {
  constructor(private readonly db: Database) {}

  add(key: NewStoredKey): Promise<StoredKey> {
    return this.db.tables.apiKey.create({ data: key });
  }

  /** False if there is one already. Of replicas that start together, only one adds it. */
  addOperatorKey(key: Omit<NewStoredKey, 'role'>): Promise<boolean> {
    return this.db.transaction(async () => {
      await this.db.tables.$executeRaw`SELECT pg_advisory_xact_lock(${OPERATOR_KEY_LOCK})`;
      if (await this.db.tables.apiKey.count({ where: { role: 'operator' } })) return false;
      await this.add({ ...key, role: 'operator' });
      return true;
    });
  }

  revoke(id: string, revokedAt: Date): Promise<StoredKey> {
    return this.db.tables.apiKey.update({ where: { id }, data: { revokedAt } });
  }

  /** Another firm's does not exist. */
  async get(firmId: string, id: string): Promise<StoredKey> {
    const key = await this.db.tables.apiKey.findFirst({ where: { id, firmId } });
    if (!key) throw notFound('key', id);
    return key;
  }

  page(firmId: string, query: PageQuery): Promise<StoredKey[]> {
    return this.db.tables.apiKey.findMany(pageArguments({ firmId }, query));
  }

  unrevokedOf(managerId: string): Promise<StoredKey[]> {
    return this.db.tables.apiKey.findMany({ where: { managerId, revokedAt: null } });
  }

  countUnrevoked(firmId: string, role?: StoredKey['role']): Promise<number> {
    return this.db.tables.apiKey.count({ where: { firmId, role, revokedAt: null } });
  }

  /** Nobody, if the key is revoked or its manager or firm is deactivated. */
  async holderOf(hash: string): Promise<AnyCaller | undefined> {
    const [key] = await this.db.sql<AnyCaller>`
      SELECT k.id AS "keyId", k."firmId", k."managerId", k.role, k."heldSince", coalesce(m.name, k.name) AS name
      FROM "ApiKey" k LEFT JOIN "Firm" f ON f.id = k."firmId" LEFT JOIN "Manager" m ON m.id = k."managerId"
      WHERE k.hash = ${hash} AND k."revokedAt" IS NULL AND f.active IS NOT FALSE AND m.active IS NOT FALSE`;
    return !key || key.role === 'operator' ? key : ({ ...key, managerId: key.managerId ?? undefined } as FirmCaller);
  }

  ownersOf(id: string): Promise<Pick<Identity, 'firm' | 'manager'>> {
    return this.db.tables.apiKey.findUniqueOrThrow({
      where: { id },
      select: { firm: { select: { id: true, name: true } }, manager: { select: { id: true, name: true, nav: true } } },
    });
  }

  async assertIsManagerOf(firmId: string, id: string): Promise<void> {
    if (!(await this.db.tables.manager.count({ where: { id, firmId } }))) throw notFound('manager', id);
  }
}
