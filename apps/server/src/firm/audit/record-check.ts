import { Injectable } from '@nestjs/common';
import type { AuditEntry, RecordVerification, Verification } from '@netround/contract';
import { executedOf, type Execution, Ledger, unbalancedAsset, type WorkedOrder } from '@netround/execution';
import { Database } from '../../platform/database/database';
import { bookingHash, BookingRepository } from '../../trading/books/booking.repository';
import { executionsHash, releaseHashes } from '../../trading/orders/commitments';
import { ExecutionRepository } from '../../trading/orders/execution.repository';
import { OrderRepository } from '../../trading/orders/order.repository';
import { StatementRepository } from '../../trading/orders/statement.repository';
import { RebalanceRepository } from '../../trading/rebalances/rebalance.repository';
import { AuditRepository } from './audit.repository';

type Fault = NonNullable<Verification['fault']>;

/** Holds the stored orders, statements, fills and bookings against the audit entries that commit to them. */
@Injectable()
export class RecordCheck {
  constructor(
    private readonly db: Database,
    private readonly entries: AuditRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly orders: OrderRepository,
    private readonly statements: StatementRepository,
    private readonly executions: ExecutionRepository,
    private readonly bookings: BookingRepository,
  ) {}

  /** `last` is the sequence of the log's last entry, which a release that has no entry is laid to. */
  async run(firmId: string, last: number): Promise<Pick<RecordVerification, 'releases' | 'uncommitted' | 'fault'>> {
    const stored = await this.orders.releasedBy(firmId);
    const tally = { releases: 0, uncommitted: 0 };
    for (const id of new Set([...(await this.entries.releasedBy(firmId)), ...stored])) {
      const { fault, isCommitted } = await this.db.snapshot(async () => {
        const [released, ...batches] = await this.entries.tradingOf(firmId, id);
        if (released?.action !== 'orders.released')
          return { fault: { sequence: last, message: `Rebalance ${id} has orders that the log never released.` } };
        return { fault: await this.faultIn(firmId, id, released, batches), isCommitted: 'ordersHash' in released.data };
      });
      if (fault) return { ...tally, fault };
      tally[isCommitted ? 'releases' : 'uncommitted']++;
    }
    return { ...tally, fault: null };
  }

  private async faultIn(
    firmId: string,
    id: string,
    released: AuditEntry,
    batches: AuditEntry[],
  ): Promise<Fault | undefined> {
    const changed = ({ sequence }: AuditEntry, what: string): Fault => ({
      sequence,
      message: `The ${what} of rebalance ${id} in the database no longer match it.`,
    });
    const { releasedAt, bookedAt } = await this.rebalances.find({ firmId }, id);
    if (!releasedAt || !(await this.orders.exists(id))) return changed(released, 'orders');

    // Not from the cache of frozen inputs: what is checked is what is stored.
    const { assets, settings } = await this.rebalances.inputs(id);
    const { orders, salt } = await this.orders.get(id);
    const { lines } = await this.statements.get(id);
    const hashes = releaseHashes(assets, orders, lines, salt ?? '');
    const differs = ({ data }: AuditEntry, field: string, hash: string): boolean =>
      field in data && data[field] !== hash;
    if (orders.length !== released.data.orders || differs(released, 'ordersHash', hashes.ordersHash))
      return changed(released, 'orders');
    const isTiedOut =
      settings.sealed === true || unbalancedAsset(assets, lines, executedOf(assets, orders)) === undefined;
    if (!isTiedOut || differs(released, 'statementHash', hashes.statementHash))
      return changed(released, 'statement lines');

    const executions = await this.executions.all(id);
    let count = 0;
    for (const batch of batches) {
      const size = ['fills', 'corrections', 'cancels'].reduce((total, kind) => total + Number(batch.data[kind]), 0);
      const own = executions.slice(count, (count += size));
      if (own.length !== size || differs(batch, 'executionsHash', executionsHash(own))) return changed(batch, 'fills');
    }
    if (count !== executions.length || !sumToOrders(executions, orders))
      return changed(batches.at(-1) ?? released, 'fills');

    const versions = await this.entries.bookingsOf(firmId, id);
    for (const [i, entry] of versions.entries()) {
      const booking = await this.bookings.find(id, i + 1);
      if (!booking || differs(entry, 'bookingHash', bookingHash(booking, await this.bookings.parts(booking))))
        return changed(entry, 'bookings');
    }
    const hasMore = (await this.bookings.find(id, versions.length + 1)) !== undefined;
    return hasMore || (bookedAt !== null) !== versions.length > 0
      ? changed(versions.at(-1) ?? released, 'bookings')
      : undefined;
  }
}

function sumToOrders(executions: readonly Execution[], orders: readonly WorkedOrder[]): boolean {
  const progress = new Ledger(executions).progress();
  return orders.every(
    ({ id, filled, notional }) =>
      filled === (progress.get(id)?.filled ?? 0) && notional.eq(progress.get(id)?.notional ?? 0),
  );
}
