import { randomBytes } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { BookingHistory, BookingRequest, BookingView } from '@netround/contract';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import type { Agent } from '../../platform/caller';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { listed } from '../../platform/wording';
import { summed } from '../days/findings';
import { ExecutionRepository } from '../orders/execution.repository';
import { OrdersService, type Released } from '../orders/orders.service';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { closesIn, draftBooking } from './booking-draft';
import { BookingSources } from './booking-source';
import { bookingView } from './booking-views';
import { bookingHash, BookingRepository, type Part, type StoredBooking } from './booking.repository';

interface Prepared {
  readonly booking: StoredBooking;
  readonly view: BookingView;
  /** Nothing if the latest version already says the same. */
  readonly change?: { readonly parts: Part[]; readonly hash: string };
}

/** Makes a release's allocations final. Whatever changes them afterwards makes a new version, and the old ones stay. */
@Injectable()
export class BookingService implements OnModuleInit {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly managers: ManagerRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly orders: OrdersService,
    private readonly executions: ExecutionRepository,
    private readonly sources: BookingSources,
    private readonly bookings: BookingRepository,
  ) {}

  onModuleInit(): void {
    this.transactions.on('fills.reported', async (tx, { rebalanceId }) => {
      const { id, bookedAt } = await this.rebalances.find(tx.agent, rebalanceId!);
      if (bookedAt) await this.bookIn(tx, id, { reason: 'Fills were reported or corrected.' });
    });
  }

  /** Booking again with nothing changed answers with the version that stands. */
  book(agent: Agent, id: string, request: BookingRequest = {}): Promise<BookingView> {
    return this.transactions.run(agent, (tx) => this.bookIn(tx, id, request));
  }

  /** What `book` would answer. It changes nothing. The firm's lock keeps the orders and their fills in step. */
  preview(agent: Agent, id: string, request: BookingRequest = {}): Promise<BookingView> {
    return this.transactions.run(
      agent,
      async () => (await this.prepare(await this.orders.find(agent, id), request, new Date())).view,
    );
  }

  async bookIn(tx: FirmTransaction, id: string, request: BookingRequest): Promise<BookingView> {
    const { booking, view, change } = await this.prepare(await this.orders.find(tx.agent, id), request, tx.now);
    if (!change) return view;
    const { version, replaces, reason } = view;
    await this.bookings.add(booking, change.parts);
    if (version === 1) await this.rebalances.update(id, { bookedAt: tx.now });
    tx.record(version === 1 ? 'rebalance.booked' : 'rebalance.rebooked', id, {
      version,
      replaces,
      reason,
      bookingHash: change.hash,
    });
    return view;
  }

  async history(agent: Agent, id: string): Promise<BookingHistory> {
    const rebalance = await this.rebalances.find(agent, id);
    const versions: BookingView[] = [];
    for (let booking; (booking = await this.bookings.find(id, versions.length + 1));)
      versions.push(bookingView(rebalance, booking));
    return { versions };
  }

  private async prepare(released: Released, request: BookingRequest, now: Date): Promise<Prepared> {
    const { rebalance, frozen } = released;
    const before = await this.bookings.find(rebalance.id);
    const { closes, unknown } = closesIn(frozen, request);
    const accounts = new Map((await this.managers.all(rebalance.firmId)).map(({ id, account }) => [id, account]));
    const partsBefore = before ? await this.bookings.parts(before) : [];
    const { parts, ...terms } = await draftBooking(released, {
      claims: await this.sources.for(frozen).claims(released),
      executions: await this.executions.all(rebalance.id),
      closes: new Map([...(before?.closes ?? []), ...closes]),
      managers: (await this.participants.all(rebalance.id)).map(({ managerId: id, name }) => ({
        id,
        name,
        // A line stays in the account that it was booked to, whatever its manager's has since become.
        account: partsBefore.find(({ managerId }) => managerId === id)?.account ?? accounts.get(id)!,
      })),
    });

    const unnumbered = parts.filter(({ account }) => account === null).map(({ name }) => name);
    const notes = [
      ...summed('asset_left_out', 'Some closing prices were not used.', unknown).map(({ message }) => message),
      ...(unnumbered.length > 0 ? [`There is no account code for ${listed(unnumbered)}.`] : []),
    ];
    const salt = before?.salt ?? randomBytes(16).toString('hex');
    const hash = bookingHash({ ...terms, salt }, parts);
    if (before && hash === bookingHash(before, partsBefore))
      return { booking: before, view: bookingView(rebalance, before, notes) };

    const version = (before?.version ?? 0) + 1;
    const booking = {
      ...terms,
      rebalanceId: rebalance.id,
      version,
      bookedAt: now,
      reason: request.reason ?? null,
      salt,
    };
    return { booking, view: bookingView(rebalance, booking, notes), change: { parts, hash } };
  }
}
