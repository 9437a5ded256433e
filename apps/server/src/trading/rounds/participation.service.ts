import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { ListDecision, OutReason, ParticipantRef, ParticipantView } from '@netround/contract';
import type { Agent, ManagerCaller, StaffCaller } from '../../platform/caller';
import { notFound, Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type Marks, type Participant, ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { participantView } from '../rebalances/standing';
import { assertMay } from '../rebalances/status';
import { outAfter, WHY_OUT } from './marks';
import { OpenAggregator } from './open-aggregator';
import { RoundRepository } from './round.repository';
import { SubmissionRepository } from './submission.repository';
import { TradedLists } from './traded-lists';

/** Until release a list can be taken back: by its manager, by the desk, or by the manager's deactivation. */
@Injectable()
export class ParticipationService implements OnModuleInit {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly rounds: RoundRepository,
    private readonly lists: SubmissionRepository,
    private readonly aggregator: OpenAggregator,
    private readonly traded: TradedLists,
  ) {}

  onModuleInit(): void {
    this.transactions.on('manager.updated', async (tx, { data }) => {
      if (data.active === false) await this.deactivate(tx, String(data.managerId));
    });
  }

  withdraw(manager: ManagerCaller, id: string): Promise<ParticipantView> {
    return this.change(manager, { id, managerId: manager.managerId }, (tx, rebalance, participant) =>
      this.takeOut(tx, rebalance, participant, 'withdrawn'),
    );
  }

  leaveOut(caller: StaffCaller, ref: ParticipantRef): Promise<ParticipantView> {
    return this.change(caller, ref, (tx, rebalance, participant) =>
      this.takeOut(tx, rebalance, participant, 'left_out'),
    );
  }

  /** Takes back a withdrawal, and says which list stands. */
  decide(manager: ManagerCaller, id: string, { stands }: ListDecision): Promise<ParticipantView> {
    return this.change(manager, { id, managerId: manager.managerId }, async (tx, rebalance, participant) => {
      const { out } = participant;
      if (out && out !== 'withdrawn')
        throw new Problem('sitting_out', `${WHY_OUT[out]} Only the desk can bring you back.`);
      return this.reinstate(tx, rebalance, participant, stands);
    });
  }

  /** Undoes what `takeOut` did, and says which list stands. */
  async reinstate(
    tx: FirmTransaction,
    rebalance: StoredRebalance,
    participant: Participant,
    stands: ListDecision['stands'],
  ): Promise<Participant> {
    const back = participant.out ? await this.bringBack(tx, rebalance, participant) : participant;
    if (!stands || back.out) return back;
    const { lastRound, wordRound } = back;
    if (lastRound === null) throw new Problem('sitting_out', `${back.name} has no list in this rebalance.`);
    if (
      stands === 'settled' &&
      wordRound > (rebalance.settledRound ?? Infinity) &&
      lastRound > rebalance.settledRound!
    ) {
      throw new Problem(
        'list_is_final',
        `${back.name} has given its word since the settled round, so no earlier list can trade.`,
      );
    }
    if (stands === 'settled') return this.settle(tx, rebalance, back);
    // A flexible manager's later lists are the service's, and its own latest is its word already.
    const isFlexible =
      !rebalance.settings.sealed && (await this.lists.sent(rebalance.id, back.managerId, lastRound))?.flexible;
    return this.settle(tx, rebalance, back, isFlexible ? wordRound : lastRound);
  }

  /** A list that a closed round took was a correction. */
  async confirm(tx: FirmTransaction, id: string, managerId: string, round: number): Promise<void> {
    await this.settle(
      tx,
      await this.rebalances.find(tx.agent, id),
      (await this.participants.find(id, managerId))!,
      round,
    );
  }

  private change(
    agent: Agent,
    { id, managerId }: ParticipantRef,
    work: (tx: FirmTransaction, rebalance: StoredRebalance, participant: Participant) => Promise<Participant>,
  ): Promise<ParticipantView> {
    return this.transactions.run(agent, async (tx) => {
      const rebalance = await this.rebalances.find(agent, id);
      const participant = await this.participants.find(id, managerId);
      if (!participant)
        throw agent.managerId
          ? new Problem('not_invited', 'You were not invited to this rebalance.')
          : notFound('invited manager', managerId);
      assertMayChangeLists(rebalance);
      return participantView(rebalance, await work(tx, rebalance, participant));
    });
  }

  /** A sealed list cannot be taken out of its sum. There the release is blocked instead. */
  private async deactivate(tx: FirmTransaction, managerId: string): Promise<void> {
    for (const rebalance of await this.rebalances.unreleasedWith(tx.agent.firmId, managerId)) {
      if (rebalance.settings.sealed) continue;
      await this.takeOut(tx, rebalance, (await this.participants.find(rebalance.id, managerId))!, 'deactivated');
    }
  }

  private async takeOut(
    tx: FirmTransaction,
    rebalance: StoredRebalance,
    participant: Participant,
    out: OutReason,
  ): Promise<Participant> {
    refuseSealed(rebalance, 'No list can be taken out of its sums. The desk can cancel it, and open another.');
    const marks = outAfter(participant, out);
    if (marks.out === participant.out && marks.alsoWithdrawn === participant.alsoWithdrawn) return participant;
    tx.record('participant.out', rebalance.id, { managerId: participant.managerId, reason: out });
    const after = await this.mark(rebalance, participant, { ...marks, wordRound: wordFromNow(rebalance, participant) });
    if (rebalance.status === 'open') await this.aggregator.closeIfAnswered(tx, rebalance);
    return after;
  }

  private async bringBack(
    tx: FirmTransaction,
    rebalance: StoredRebalance,
    participant: Participant,
  ): Promise<Participant> {
    const isOpening = rebalance.status === 'open' && rebalance.round === 0;
    if (isOpening ? (await this.rounds.times(rebalance.id, 0)).closedAt : participant.lastRound === null) {
      throw new Problem(
        'round_closed',
        `The opening closed without ${participant.name}, so it cannot come back into this rebalance.`,
      );
    }
    tx.record('participant.returned', rebalance.id, { managerId: participant.managerId });
    return this.mark(rebalance, participant, {
      out: participant.alsoWithdrawn ? 'withdrawn' : null,
      alsoWithdrawn: false,
      wordRound: wordFromNow(rebalance, participant),
    });
  }

  /** Ends the doubt about a manager's lists. With a `word`, that round's list was a correction. */
  private async settle(
    tx: FirmTransaction,
    rebalance: StoredRebalance,
    participant: Participant,
    word?: number,
  ): Promise<Participant> {
    const { managerId, wordRound, unexplained, abandoned } = participant;
    tx.record('participant.decided', rebalance.id, {
      managerId,
      stands: word === undefined ? 'settled' : 'latest',
      round: word,
    });
    if (word === undefined)
      return this.mark(rebalance, participant, { unexplained: [], abandoned: [], correctionRefused: false });

    if (word > (rebalance.settledRound ?? Infinity))
      refuseSealed(
        rebalance,
        'Its orders come from the sum of the settled round. The desk can cancel it, and open another.',
      );
    const corrections = [...unexplained, ...abandoned].filter((round) => round <= word);
    if (corrections.length > 0) await this.lists.markAmended(rebalance.id, managerId, Math.max(...corrections));
    const isTakenUp = word >= (participant.heldFrom ?? Infinity);
    const later = (rounds: number[]): number[] => rounds.filter((round) => round > word);
    return this.mark(rebalance, participant, {
      // The nets so far hold the list from before those that were set aside.
      wordRound: Math.max(wordRound, word, isTakenUp ? wordFromNow(rebalance, participant) : 0),
      ...(isTakenUp && { heldFrom: participant.lastRound! > word ? word + 1 : null, likelySlip: null }),
      unexplained: later(unexplained),
      abandoned: later(abandoned),
      // A refused correction was never kept, so it is not the latest list. Only its manager can know that.
      correctionRefused: participant.correctionRefused && tx.agent.managerId !== managerId,
    });
  }

  private async mark(
    rebalance: StoredRebalance,
    { managerId }: Participant,
    marks: Partial<Marks & Pick<Participant, 'alsoWithdrawn'>>,
  ): Promise<Participant> {
    const participant = await this.participants.update(rebalance.id, managerId, marks);
    await this.traded.restate(rebalance);
    return participant;
  }
}

/** While the rounds run, the nets so far no longer hold the right lists, so none may settle. Shadow mode trades the openings anyway. */
const wordFromNow = ({ status, round, settings }: StoredRebalance, { wordRound }: Participant): number =>
  status === 'open' && settings.settle !== 'opening' ? round : wordRound;

export function assertMayChangeLists(rebalance: StoredRebalance): void {
  if (rebalance.releasedAt)
    throw new Problem(
      'already_released',
      `The orders went out at ${rebalance.releasedAt.toISOString()}. Only the desk can stop them, at the broker.`,
    );
  assertMay('changeLists', rebalance);
}

export function refuseSealed({ settings }: StoredRebalance, why: string): void {
  if (settings.sealed) throw new Problem('rebalance_is_sealed', `This rebalance is sealed. ${why}`);
}
