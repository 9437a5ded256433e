import { Injectable } from '@nestjs/common';
import type { RoundRef, Submission, SubmissionView } from '@netround/contract';
import { openWith } from '@netround/protocol';
import { adjust, type Draft, isSameList, parseTradeList, Refusal } from '@netround/submissions';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { OpenAggregator } from './open-aggregator';
import { notOpened } from './rounds.service';
import { pricesOf } from './stored-plan';
import { type StoredList, SubmissionRepository } from './submission.repository';
import { type SentList, TradeFiles } from './trade-files';

interface Checked {
  readonly view: SubmissionView;
  readonly list?: StoredList;
  readonly replaced?: boolean;
}

@Injectable()
export class SubmissionsService {
  constructor(
    private readonly participants: ParticipantRepository,
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
    private readonly aggregator: OpenAggregator,
    private readonly lists: SubmissionRepository,
    private readonly tradeFiles: TradeFiles,
  ) {}

  /** Takes a manager's list for a round, in place of any before. The last one awaited closes the round. */
  async put(manager: ManagerCaller, ref: RoundRef, sent: SentList): Promise<SubmissionView> {
    const draft = await this.tradeFiles.draft(manager, ref.id, sent);
    return this.transactions.run(manager, async (tx) => {
      const { view, list, replaced } = await this.check(manager, ref, draft, tx.now);
      if (!list) return view;

      await this.lists.put(ref.id, list);
      tx.record('submission.accepted', ref.id, { round: ref.round, final: list.final, replaced });
      if (await this.participants.answered(ref.id, list, tx.now)) await this.aggregator.cutShort(tx, ref);
      return view;
    });
  }

  /** What `put` would answer, with nothing submitted. */
  async preview(manager: ManagerCaller, ref: RoundRef, sent: SentList): Promise<SubmissionView> {
    const draft = await this.tradeFiles.draft(manager, ref.id, sent);
    return (await this.check(manager, ref, draft, new Date())).view;
  }

  /** A manager's own list for a round, in weights. */
  async get(manager: ManagerCaller, { id, round }: RoundRef): Promise<SubmissionView> {
    await this.rebalances.find(manager, id);
    await this.lists.admit(manager, id);
    const list = await this.lists.of(id, manager.managerId, round);
    if (list?.round !== round) throw new Problem('not_found', `You have no list in round ${round}.`);
    const { assets } = await this.frozen.get(id);
    const trades = Array.from(list.assets, (j, i) => ({ symbol: assets[j].symbol, amount: list.weights[i] }));
    return { round, unit: 'weight', trades, final: list.final, warnings: [] };
  }

  /** The answer to a list, and what to store: nothing, if it only repeats the one that a closed round took. */
  private async check(manager: ManagerCaller, ref: RoundRef, draft: Draft, now: Date): Promise<Checked> {
    const { managerId } = manager;
    const { id, round: number } = ref;
    const { rebalance, participant, round, before } = await this.lists.context(manager, ref);
    if (!round) throw notOpened(rebalance, number);
    if (number > 0 && !before)
      throw new Problem('sitting_out', 'You missed the opening, so you sit this rebalance out.');
    if (before?.final) throw new Problem('list_is_final', `You marked your list final in round ${before.round}.`);

    const frozen = await this.frozen.get(id);
    const read = () => parseTradeList(draft, frozen, frozen.navOf.get(managerId)!, before?.assets);
    if (rebalance.status !== 'open' || round.closedAt || now > round.deadline) {
      return { view: await this.repeated(manager, ref, draft, read) };
    }

    const { unit, final = false } = draft;
    const { list, trades, warnings } = read();
    const standing = before ? adjust(frozen.firm, pricesOf(round), before, list.weights, draft) : openWith(list);
    return {
      view: { round: number, unit, trades, final, warnings },
      list: { ...standing, managerId, round: number, final },
      replaced: participant.lastRound === number,
    };
  }

  /** A closed round takes nothing new, but a retry of the list that it took must not look like a failure. */
  private async repeated(
    { managerId }: ManagerCaller,
    { id, round }: RoundRef,
    { unit, final = false }: Submission,
    read: () => ReturnType<typeof parseTradeList>,
  ): Promise<SubmissionView> {
    const accepted = await this.lists.of(id, managerId, round);
    if (accepted?.round === round && accepted.final === final) {
      try {
        const { list, trades, warnings } = read();
        if (isSameList(list, accepted)) return { round, unit, trades, final, warnings };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    throw new Problem('round_closed', `Round ${round} is closed.`);
  }
}
