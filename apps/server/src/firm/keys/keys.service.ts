import { Injectable } from '@nestjs/common';
import type { Identity, IssuedKey, KeyView, NewKey, Page, PageQuery } from '@netround/contract';
import { Quotas } from '../../operating/quotas/quotas';
import type { AnyCaller, FirmCaller } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { KeyRepository, type StoredKey } from './key.repository';
import { newSecret } from './secrets';

@Injectable()
export class KeysService {
  constructor(
    private readonly keys: KeyRepository,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
  ) {}

  create(admin: FirmCaller, key: NewKey): Promise<IssuedKey> {
    return this.transactions.run(admin, async (tx) => {
      if (key.managerId) await this.keys.assertIsManagerOf(admin.firmId, key.managerId);
      this.quotas.assertRoom('keys', await this.keys.countUnrevoked(admin.firmId));
      return this.issue(tx, key);
    });
  }

  async list({ firmId }: FirmCaller, query: PageQuery): Promise<Page<KeyView>> {
    return toPage(await this.keys.page(firmId, query), query, view);
  }

  async get(caller: FirmCaller, id: string): Promise<KeyView> {
    return view(await this.keys.get(caller.firmId, id));
  }

  /**
   * Replaces a key with a new one of the same name and role. When a manager replaces its own, every other key in its
   * name goes too, since an admin has seen those.
   */
  rotate(caller: FirmCaller, id: string): Promise<IssuedKey> {
    return this.transactions.run(caller, async (tx) => {
      const old = await this.keys.get(caller.firmId, id);
      if (old.revokedAt) throw new Problem('key_revoked', `Key ${old.name} is revoked. Issue a new one.`);
      const retired = caller.role === 'manager' ? await this.keys.unrevokedOf(caller.managerId) : [old];
      for (const key of retired) await this.retire(tx, key);
      const key = { name: old.name, role: old.role as NewKey['role'], managerId: old.managerId ?? undefined };
      return this.issue(tx, key, id === caller.keyId ? old.heldSince : tx.now);
    });
  }

  revoke(admin: FirmCaller, id: string): Promise<KeyView> {
    return this.transactions.run(admin, async (tx) => {
      const key = await this.keys.get(admin.firmId, id);
      if (key.revokedAt) return view(key);
      if (key.role === 'admin' && (await this.keys.countUnrevoked(admin.firmId, 'admin')) === 1) {
        throw new Problem('last_admin_key', "This is the firm's last admin key. Rotate it, or issue another first.");
      }
      return view(await this.retire(tx, key));
    });
  }

  async identity(caller: AnyCaller): Promise<Identity> {
    const { name, role } = caller;
    if (caller.role === 'operator') return { keyId: null, name, role, firm: null, manager: null };
    return { keyId: caller.keyId, name, role, ...(await this.keys.ownersOf(caller.keyId)) };
  }

  /** Issues a key as part of a larger transaction. */
  async issue(tx: FirmTransaction, key: NewKey, heldSince = tx.now): Promise<IssuedKey> {
    const { secret, ...stored } = newSecret();
    const row = await this.keys.add({ ...key, ...stored, firmId: tx.agent.firmId, heldSince });
    tx.record('key.issued', null, { keyId: row.id, ...key });
    return { ...view(row), apiKey: secret };
  }

  private retire(tx: FirmTransaction, { id, name }: StoredKey): Promise<StoredKey> {
    tx.record('key.revoked', null, { keyId: id, name });
    return this.keys.revoke(id, tx.now);
  }
}

function view({ id, name, role, managerId, hint, createdAt, revokedAt }: StoredKey): KeyView {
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
