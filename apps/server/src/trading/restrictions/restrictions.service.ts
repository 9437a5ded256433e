import { Injectable } from '@nestjs/common';
import type { NewRestriction, RestrictedList, Restriction, RestrictionsQuery } from '@netround/contract';
import { exchangeDate } from '@netround/execution';
import { writeCsv } from '@netround/tables';
import { FirmRepository } from '../../firm/firms/firm.repository';
import type { StaffCaller } from '../../platform/caller';
import { notFound, Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { RestrictionRepository, type StoredRestriction } from '../days/restriction.repository';
import type { Download } from '../orders/downloads';

// prettier-ignore
const COLUMNS = [
  'symbol', 'status', 'from', 'until', 'reason', 'addedAt', 'addedBy', 'endedAt', 'endedBy', 'id', 'replaces',
] as const;

/** The restricted list's entries, each with a reason and dates. */
@Injectable()
export class RestrictionsService {
  constructor(
    private readonly restrictions: RestrictionRepository,
    private readonly firms: FirmRepository,
    private readonly transactions: FirmTransactions,
  ) {}

  async list(caller: StaffCaller, { on = exchangeDate(new Date()), show }: RestrictionsQuery): Promise<RestrictedList> {
    const entries = await this.restrictions.list(caller.firmId, show === 'all' ? undefined : on);
    const { restricted } = await this.firms.get(caller.firmId);
    return { on, entries: entries.map((entry) => viewOf(caller, entry, on)), restricted };
  }

  /** The whole list, so it has the firm's plain symbols too. */
  async file(caller: StaffCaller, query: RestrictionsQuery): Promise<Download> {
    const { on, entries, restricted } = await this.list(caller, query);
    const plain = restricted.map((symbol): Partial<Restriction> => ({ symbol, status: 'in_force' }));
    const rows = [...entries, ...plain].map((entry) => COLUMNS.map((column) => entry[column]));
    return { name: `restricted-${on}.csv`, kind: 'csv', text: writeCsv(COLUMNS, rows) };
  }

  add(admin: StaffCaller, given: NewRestriction): Promise<Restriction> {
    const { symbol, reason, from = null, until = null, replaces = null } = given;
    return this.transactions.run(admin, async (tx) => {
      if (replaces) await this.end(tx, await this.find(admin, replaces), 'replaced');
      const terms = { symbol, reason, from, until, replaces };
      const entry = await this.restrictions.add({
        firmId: admin.firmId,
        ...terms,
        addedAt: tx.now,
        addedBy: admin.name,
      });
      tx.record(replaces ? 'restriction.changed' : 'restriction.added', null, { id: entry.id, ...terms });
      return viewOf(admin, entry, exchangeDate(tx.now));
    });
  }

  /** Lifting it twice changes nothing. */
  lift(admin: StaffCaller, id: string): Promise<Restriction> {
    return this.transactions.run(admin, async (tx) => {
      let entry = await this.find(admin, id);
      if (entry.ending !== 'lifted') {
        entry = await this.end(tx, entry, 'lifted');
        tx.record('restriction.lifted', null, { id, symbol: entry.symbol });
      }
      return viewOf(admin, entry, exchangeDate(tx.now));
    });
  }

  private async find({ firmId }: StaffCaller, id: string): Promise<StoredRestriction> {
    const entry = await this.restrictions.find(firmId, id);
    if (!entry) throw notFound('entry of the restricted list', id);
    return entry;
  }

  private end(
    tx: FirmTransaction,
    entry: StoredRestriction,
    ending: 'lifted' | 'replaced',
  ): Promise<StoredRestriction> {
    if (entry.ending) {
      const past = `${entry.endedBy} ${entry.ending} this entry for ${entry.symbol} at ${entry.endedAt!.toISOString()}`;
      throw new Problem('wrong_status', `${past}. Nothing was changed. Look at the list again.`);
    }
    return this.restrictions.end(entry.id, { ending, endedAt: tx.now, endedBy: tx.agent.name });
  }
}

function viewOf({ role }: StaffCaller, entry: StoredRestriction, on: string): Restriction {
  const { id, symbol, from, until, replaces, addedBy, endedBy } = entry;
  return {
    id,
    symbol,
    // The desk trades, so it is kept from what may be inside information.
    reason: role === 'admin' || role === 'auditor' ? entry.reason : null,
    from,
    until,
    status: entry.ending ?? (until && until < on ? 'expired' : from && from > on ? 'upcoming' : 'in_force'),
    replaces,
    addedAt: entry.addedAt.toISOString(),
    addedBy,
    endedAt: entry.endedAt?.toISOString() ?? null,
    endedBy,
  };
}
