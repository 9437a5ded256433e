import { Injectable } from '@nestjs/common';
import type { RoundRef, SealedMessage, SealedRelay } from '@netround/contract';
import { checkDistinct, checkRevealed, checkShape, inputLength, type Phase } from '@netround/sealing';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmEvent } from '../../platform/transactions/events';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { LongPoll, type WaitOptions } from '../../platform/transactions/long-poll';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { MessageRepository } from './message.repository';
import { SealedParticipants, type Seated } from './sealed-participants';
import { type Sum, type SumRef, SumRepository } from './sum.repository';
import { awaitedAt, nameOf, SumsService } from './sums.service';

/** The server's part in the four steps: it checks each message, keeps it, and passes on what the others need. */
@Injectable()
export class MessagesService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly longPoll: LongPoll,
    private readonly participants: SealedParticipants,
    private readonly sums: SumsService,
    private readonly stored: SumRepository,
    private readonly standings: ParticipantRepository,
    private readonly messages: MessageRepository,
  ) {}

  /** Takes a message, and answers once its step has closed. To wait longer, a client sends the same message again. */
  async exchange(
    manager: ManagerCaller,
    { id, round }: RoundRef,
    message: SealedMessage,
    wait: WaitOptions,
  ): Promise<SealedRelay | undefined> {
    const seated = await this.participants.admit(manager, id);
    const ref = { rebalanceId: id, number: round };
    if (message.sum !== nameOf(ref) || message.seat !== seated.seat) {
      throw new Problem('replayed_message', 'This message was made for another sum, or by another manager.');
    }
    await this.transactions.run(manager, (tx) => this.take(tx, seated, ref, message));
    if (message.step === 'unmasking') return { seats: [], parts: [] };

    const matters = ({ rebalanceId, action }: FirmEvent): boolean =>
      rebalanceId === id && (action === 'sealed.step_closed' || action.startsWith('rebalance.'));
    return this.longPoll.until(manager.firmId, matters, wait, () => this.relay(ref, message.step, seated.seat));
  }

  private async take(
    tx: FirmTransaction,
    { frozen, seat }: Seated,
    ref: SumRef,
    message: SealedMessage,
  ): Promise<void> {
    const sum = await this.underWay(ref);
    const { step: at } = message;
    const payload = Buffer.from(message.payload, 'base64');

    if (sum[at].includes(seat)) {
      if ((await this.messages.all(sum, at, seat)).get(seat)!.equals(payload)) return;
      throw new Problem('message_conflicts', `You have sent another ${at} message for this sum, and it stands.`);
    }
    if (sum.step !== at || tx.now > sum.stepDeadline || !awaitedAt(sum, at).includes(seat)) {
      throw new Problem('round_closed', `Sum ${sum.number} takes no ${at} message from you. Your last list stands.`);
    }
    checkShape(at, payload, { ...sum, length: inputLength(sum.kind, frozen.assets.length) });
    if (at === 'keys') checkDistinct([payload, ...(await this.messages.all(sum, at)).values()]);
    if (at === 'unmasking') checkRevealed(payload, await this.messages.parcelsFor(sum, seat), sum.masked);

    if (!(await this.messages.put(sum, at, seat, payload))) {
      throw new Problem('replayed_message', 'This payload has been sent before. Every sum needs fresh keys.');
    }
    const after = { ...sum, [at]: [...sum[at], seat].sort((a, b) => a - b) };
    if (at === 'masked' && message.final) after.final = [...sum.final, seat];
    const change = at === 'keys' && sum.kind === 'lists' && sum.number > 0 ? message.change : undefined;
    if (change === 'unexplained') after.unexplained = [...sum.unexplained, seat];
    if (change === 'amend') {
      after.amended = [...sum.amended, seat];
      // Until the sum has counted it, the list that it corrects is the one in the net.
      await this.standings.update(sum.rebalanceId, frozen.managers[seat].id, { correctionRefused: true });
    }
    await this.stored.heardFrom(after);
    if (this.sums.isComplete(after, at)) await this.sums.closePhase(tx, after, frozen);
  }

  private async relay(ref: SumRef, at: Phase, seat: number): Promise<SealedRelay | undefined> {
    const sum = await this.underWay(ref);
    if (sum.step === at) return undefined;
    if (at === 'masked') return { seats: sum.masked, parts: [] };
    const parts = await (at === 'keys' ? this.messages.all(sum, at) : this.messages.parcelsFor(sum, seat));
    return { seats: sum[at], parts: Array.from(parts.values(), (part) => part.toString('base64')) };
  }

  private async underWay({ rebalanceId, number }: SumRef): Promise<Sum> {
    const sum = await this.stored.current(rebalanceId, number);
    if (!sum) throw new Problem('round_closed', `Sum ${number} is not under way.`);
    return sum;
  }
}
