import { Injectable } from '@nestjs/common';
import type { RoundRef, SealedMessage, SealedRelay } from '@netround/contract';
import { checkDistinct, checkRevealed, checkShape, inputLength, type SealedStep } from '@netround/sealing';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmEvent } from '../../platform/steps/events';
import { LongPoll, type Patience } from '../../platform/steps/long-poll';
import type { Step } from '../../platform/steps/step';
import { Steps } from '../../platform/steps/steps';
import { Mailbox } from './mailbox';
import { type Seated, Seats } from './seats';
import { awaitedAt, nameOf, type Sum, type SumRef, Sums } from './sums';

/** The server's part in the four steps: it checks each message, keeps it, and passes on what the others need. */
@Injectable()
export class MessagesService {
  constructor(
    private readonly steps: Steps,
    private readonly longPoll: LongPoll,
    private readonly seats: Seats,
    private readonly sums: Sums,
    private readonly mailbox: Mailbox,
  ) {}

  /** Takes a message, and answers once its step has closed. To wait longer, a client sends the same message again. */
  async exchange(
    manager: ManagerCaller,
    { id, round }: RoundRef,
    message: SealedMessage,
    patience: Patience,
  ): Promise<SealedRelay | undefined> {
    const seated = await this.seats.admit(manager, id);
    const ref = { rebalanceId: id, number: round };
    if (message.sum !== nameOf(ref) || message.seat !== seated.seat) {
      throw new Problem('replayed_message', 'This message was made for another sum, or by another manager.');
    }
    await this.steps.run(manager, (step) => this.take(step, seated, ref, message));
    if (message.step === 'unmasking') return { seats: [], parts: [] };

    const matters = ({ rebalanceId, action }: FirmEvent): boolean =>
      rebalanceId === id && (action === 'sealed.step_closed' || action.startsWith('rebalance.'));
    return this.longPoll.until(manager.firmId, matters, patience, () => this.relay(ref, message.step, seated.seat));
  }

  private async take(step: Step, { frozen, seat }: Seated, ref: SumRef, message: SealedMessage): Promise<void> {
    const sum = await this.underWay(ref);
    const { step: at } = message;
    const payload = Buffer.from(message.payload, 'base64');

    if (sum[at].includes(seat)) {
      if ((await this.mailbox.all(sum, at, seat)).get(seat)!.equals(payload)) return;
      throw new Problem('message_conflicts', `You have sent another ${at} message for this sum, and it stands.`);
    }
    if (sum.step !== at || step.now > sum.stepDeadline || !awaitedAt(sum, at).includes(seat)) {
      throw new Problem('round_closed', `Sum ${sum.number} takes no ${at} message from you. Your last list stands.`);
    }
    checkShape(at, payload, { ...sum, length: inputLength(sum.kind, frozen.assets.length) });
    if (at === 'keys') checkDistinct([payload, ...(await this.mailbox.all(sum, at)).values()]);
    if (at === 'unmasking') checkRevealed(payload, await this.mailbox.parcelsFor(sum, seat), sum.masked);

    const after = await this.mailbox.put(sum, at, seat, payload, at === 'masked' && !!message.final);
    if (!after) throw new Problem('replayed_message', 'This payload has been sent before. Every sum needs fresh keys.');
    if (this.sums.isComplete(after, at)) await this.sums.closeStep(step, after, frozen);
  }

  private async relay(ref: SumRef, at: SealedStep, seat: number): Promise<SealedRelay | undefined> {
    const sum = await this.underWay(ref);
    if (sum.step === at) return undefined;
    if (at === 'masked') return { seats: sum.masked, parts: [] };
    const parts = await (at === 'keys' ? this.mailbox.all(sum, at) : this.mailbox.parcelsFor(sum, seat));
    return { seats: sum[at], parts: Array.from(parts.values(), (part) => part.toString('base64')) };
  }

  private async underWay({ rebalanceId, number }: SumRef): Promise<Sum> {
    const sum = await this.sums.current(rebalanceId, number);
    if (!sum) throw new Problem('round_closed', `Sum ${number} is not under way.`);
    return sum;
  }
}
