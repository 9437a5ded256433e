import { Injectable } from '@nestjs/common';
import type { Identity, IssuedKey, KeyView, NewKey, Page, PageQuery } from '@netround/contract';
import { Quotas } from '../../operating/quotas/quotas';
import type { AnyCaller, FirmCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { notFound, Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { newSecret } from './secrets';

@Injectable()
export class KeysService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
  ) {}

  create(admin: FirmCaller, key: NewKey): Promise<IssuedKey> {
    return this.transactions.run(admin, async (tx) => {
      const { managerId: id } = key;
      if (id && !(await this.db.tables.manager.count({ where: { id, firmId: admin.firmId } }))) {
        throw notFound('manager', id);
      }
      this.quotas.assertRoom(
        'keys',
        await this.db.tables.apiKey.count({ where: { firmId: admin.firmId, revokedAt: null } }),
      );
      return this.issue(tx, key);
    });
  }

  async list({ firmId }: FirmCaller, query: PageQuery): Promise<Page<KeyView>> {
    return toPage(await this.db.tables.apiKey.findMany(pageArguments({ firmId }, query)), query, view);
  }

  async get(caller: FirmCaller, id: string): Promise<KeyView> {
    return view(await this.find(caller, id));
  }

  /**
   * Replaces a key with a new one of the same name and role. When a manager replaces its own, every other key in its
   * name goes too, since an admin has seen those.
   */
  rotate(caller: FirmCaller, id: string): Promise<IssuedKey> {
    return this.transactions.run(caller, async (tx) => {
      const old = await this.find(caller, id);
      if (old.revokedAt) throw new Problem('key_revoked', `Key ${old.name} is revoked. Issue a new one.`);
      const ofManager = { managerId: caller.managerId, revokedAt: null };
      const retired = caller.role === 'manager' ? await this.db.tables.apiKey.findMany({ where: ofManager }) : [old];
      for (const key of retired) await this.retire(tx, key);
      const key = { name: old.name, role: old.role as NewKey['role'], managerId: old.managerId ?? undefined };
      return this.issue(tx, key, id === caller.keyId ? old.heldSince : tx.now);
    });
  }

  revoke(admin: FirmCaller, id: string): Promise<KeyView> {
    return this.transactions.run(admin, async (tx) => {
      const key = await this.find(admin, id);
      if (key.revokedAt) return view(key);
      const otherAdmins = { firmId: admin.firmId, role: 'admin', revokedAt: null, id: { not: id } } as const;
      if (key.role === 'admin' && !(await this.db.tables.apiKey.count({ where: otherAdmins }))) {
        throw new Problem('last_admin_key', "This is the firm's last admin key. Rotate it, or issue another first.");
      }
      return view(await this.retire(tx, key));
    });
  }

  async identity(caller: AnyCaller): Promise<Identity> {
    const { name, role } = caller;
    if (caller.role === 'operator') return { keyId: null, name, role, firm: null, manager: null };
    const { firm, manager } = await this.db.tables.apiKey.findUniqueOrThrow({
      where: { id: caller.keyId },
      select: { firm: { select: { id: true, name: true } }, manager: { select: { id: true, name: true, nav: true } } },
    });
    return { keyId: caller.keyId, name, role, firm, manager };
  }

  /** Issues a key as part of a larger transaction. */
  async issue(tx: FirmTransaction, key: NewKey, heldSince = tx.now): Promise<IssuedKey> {
    const { secret, ...stored } = newSecret();
    const row = await this.db.tables.apiKey.create({
      data: { ...key, ...stored, firmId: tx.agent.firmId, heldSince },
    });
    tx.record('key.issued', null, { keyId: row.id, ...key });
    return { ...view(row), apiKey: secret };
  }

  private retire(tx: FirmTransaction, { id, name }: Row.ApiKey): Promise<Row.ApiKey> {
    tx.record('key.revoked', null, { keyId: id, name });
    return this.db.tables.apiKey.update({ where: { id }, data: { revokedAt: tx.now } });
  }

  private async find({ firmId }: FirmCaller, id: string): Promise<Row.ApiKey> {
    const key = await this.db.tables.apiKey.findFirst({ where: { id, firmId } });
    if (!key) throw notFound('key', id);
    return key;
  }
}

function view({ id, name, role, managerId, hint, createdAt, revokedAt }: Row.ApiKey): KeyView {
  return {
    id,
    name,
    role,
    managerId,
    hint,
    createdAt: createdAt.toISOString(),
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}
