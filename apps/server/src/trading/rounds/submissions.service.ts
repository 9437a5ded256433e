import { Injectable } from '@nestjs/common';
import type { RoundRef, SubmissionView } from '@netround/contract';
import { openWith } from '@netround/protocol';
import {
  adjust,
  type Adjusted,
  checkSize,
  type Draft,
  isOptimisers,
  Refusal,
  saysFlexible,
} from '@netround/submissions';
import type { ListOwner, ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from '../rebalances/frozen';
import { type Marks, ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { may } from '../rebalances/status';
import { ListReader, type ReadList } from './list-reader';
import { marksAfter, repeats, undoes, WHY_OUT } from './marks';
import { NOTES } from './notes';
import { OpenAggregator } from './open-aggregator';
import { ParticipationService } from './participation.service';
import { notOpened } from './rounds.service';
import { pricesOf } from './stored-plan';
import { inWeights, submissionViewOf } from './submission-view';
import { type RoundContext, type StoredList, SubmissionRepository } from './submission.repository';
import { type SentList, TradeFiles } from './trade-files';

interface Checked {
  readonly view: SubmissionView;
  /** What to store. Nothing, if it only repeats the list that a closed round took. */
  readonly taken?: { readonly list: StoredList; readonly marks: Marks; readonly replaced: boolean };
  /** Such a repeat says that the list was a correction. */
  readonly confirms?: boolean;
  /** Or it would go back on a later correction, which a closed round cannot do. */
  readonly isTooLate?: boolean;
}

@Injectable()
export class SubmissionsService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly aggregator: OpenAggregator,
    private readonly lists: SubmissionRepository,
    private readonly reader: ListReader,
    private readonly tradeFiles: TradeFiles,
    private readonly participation: ParticipationService,
  ) {}

  /** Takes a manager's list for a round, in place of any before. The last one awaited closes the round. */
  async put(manager: ManagerCaller, ref: RoundRef, sent: SentList): Promise<SubmissionView> {
    const draft = await this.tradeFiles.draft(manager, ref.id, sent);
    try {
      const view = await this.transactions.run(manager, (tx) => this.take(tx, manager, ref, draft));
      return { ...view, columns: draft.columns };
    } catch (error) {
      // The round now waits for this manager, so the desk must be able to see why.
      if (error instanceof Refusal && error.code === 'likely_unit_slip' && isOptimisers(draft))
        await this.participants.suspect(ref.id, manager.managerId, 'objective_too_large');
      throw error;
    }
  }

  /** What `put` would answer, with nothing submitted. */
  async preview(manager: ManagerCaller, ref: RoundRef, sent: SentList): Promise<SubmissionView> {
    const draft = await this.tradeFiles.draft(manager, ref.id, sent);
    const { view } = await this.check(manager, ref, draft, new Date(), true);
    return { ...view, columns: draft.columns };
  }

  /** A manager's own list for a round, in weights. */
  async get(manager: ManagerCaller, { id, round }: RoundRef): Promise<SubmissionView> {
    await this.rebalances.find(manager, id);
    await this.lists.admit(manager, id);
    const list = await this.lists.sent(id, manager.managerId, round);
    if (!list) throw new Problem('not_found', `You have no list in round ${round}.`);
    const frozen = await this.frozen.get(id);
    return submissionViewOf(frozen, list, { ...inWeights(frozen, list), warnings: [] }, true);
  }

  /** `put`, within a transaction that may be another's. */
  async take(tx: FirmTransaction, manager: ListOwner, ref: RoundRef, draft: Draft): Promise<SubmissionView> {
    const { id, round } = ref;
    const { view, taken, confirms, isTooLate } = await this.check(manager, ref, draft, tx.now, isCorrection(draft));
    if (confirms) await this.participation.confirm(tx, id, manager.managerId, round);
    if (isTooLate) await this.participants.update(id, manager.managerId, { correctionRefused: true });
    if (!taken) return view;

    const { list, marks, replaced } = taken;
    await this.lists.put(id, list);
    await this.participants.answered(id, list, marks, tx.now);
    const whose = tx.agent.managerId ? {} : { managerId: manager.managerId, lodged: true };
    tx.record('submission.accepted', id, { round, final: list.final, amend: list.amend, replaced, ...whose });
    await this.aggregator.closeIfAnswered(tx, ref);
    return view;
  }

  private async check(manager: ListOwner, ref: RoundRef, sent: Draft, now: Date, inFull: boolean): Promise<Checked> {
    const context = await this.lists.context(manager, ref);
    const { rebalance, participant, round, before } = context;
    if (!round) throw notOpened(rebalance, ref.round);
    // A flexible list has no optimiser behind it, so whatever follows or brings one counts as a file does.
    const draft = before && (before.flexible || saysFlexible(sent)) ? { ...sent, isFile: true } : sent;
    assertMayAnswer(context, ref.round, draft);

    const frozen = await this.frozen.get(ref.id);
    const sender = { ...manager, tradeDate: rebalance.tradeDate, nav: participant.nav, market: frozen };
    const read = (): Promise<ReadList> => this.reader.read(sender, draft, before?.assets);
    if (rebalance.status !== 'open' || round.closedAt || now > round.deadline)
      return this.repeated(manager, ref, context, draft, read);

    const parsed = await read();
    const { flexible } = parsed;
    const { final = false, maxMove = before?.maxMove } = draft;
    if (
      before?.flexible &&
      !participant.out &&
      participant.wordRound < ref.round &&
      maxMove === before.maxMove &&
      repeats(parsed, { ...before, weights: before.opening }, false)
    )
      return {
        view: submissionViewOf(frozen, { ...before, ...parsed.list, round: ref.round }, viewed(parsed), inFull),
      };

    const isInDoubt = [participant.heldFrom ?? Infinity, ...participant.unexplained].some((k) => k < ref.round);
    const adjusted: Adjusted = before
      ? adjust(frozen.firm, pricesOf(round), before, parsed.list.weights, { ...draft, maxMove, isInDoubt })
      : { standing: openWith(parsed.list), change: draft.amend || draft.isFile ? 'amend' : 'answer', warnings: [] };
    const { standing, change } = adjusted;
    const list = {
      ...standing,
      managerId: manager.managerId,
      round: ref.round,
      final,
      amend: change === 'amend',
      flexible,
      maxMove,
    };
    const likelySlip = parsed.likelySlip ?? adjusted.likelySlip;
    const marks = marksAfter(participant, list, { change, likelySlip, bookDigest: parsed.bookDigest }, frozen.settings);
    const replaced = participant.lastRound === ref.round;
    const isUndoing = replaced && undoes(list, (await this.lists.sent(ref.id, manager.managerId, ref.round))!);
    const notes = [
      isUndoing && NOTES.undoes,
      participant.out && NOTES.rejoins,
      marks.heldFrom !== null && NOTES.setAside,
      before?.flexible && !flexible && !final && NOTES.noLongerFlexible,
      final && !before && frozen.settings.signal === 'flow' && NOTES.heard,
    ];
    const warnings = [
      ...parsed.warnings,
      ...adjusted.warnings,
      ...checkSize(list, frozen, context.sizeLimits),
      ...notes.filter((note) => typeof note === 'string'),
    ];
    const understood = list.weights === parsed.list.weights ? viewed(parsed) : inWeights(frozen, list);
    return {
      view: submissionViewOf(frozen, list, { ...understood, warnings }, inFull),
      taken: { list, marks: { ...marks, correctionRefused: marks.correctionRefused || isUndoing }, replaced },
    };
  }

  /** A closed round takes nothing new, but a retry of the list that it took must not look like a failure. */
  private async repeated(
    { managerId }: ListOwner,
    { id, round }: RoundRef,
    { rebalance, participant }: RoundContext,
    draft: Draft,
    read: () => Promise<ReadList>,
  ): Promise<Checked> {
    const closed = new Problem('round_closed', `Round ${round} is closed.`);
    const accepted = await this.lists.sent(id, managerId, round);
    const confirms = isCorrection(draft) && participant.wordRound < round;
    if (accepted?.final !== (draft.final ?? false) || participant.out || (confirms && !may('changeLists', rebalance)))
      throw closed;
    try {
      const parsed = await read();
      const { trades, warnings } = parsed;
      if (!repeats(parsed, accepted, !isCorrection(draft))) throw closed;
      const isTooLate = isCorrection(draft) && participant.wordRound > round && may('changeLists', rebalance);
      const late = `Round ${round} is closed, so this changes nothing: your later list stands. To go back to this one, send it to an open round, or withdraw.`;
      const view = submissionViewOf(
        await this.frozen.get(id),
        { ...accepted, amend: accepted.amend || confirms },
        { unit: draft.unit, trades, warnings: isTooLate ? [...warnings, late] : warnings },
        isCorrection(draft),
      );
      return { view, confirms, isTooLate };
    } catch (error) {
      throw error instanceof Refusal ? closed : error;
    }
  }
}

const isCorrection = (draft: Draft): boolean => draft.amend === true || draft.isFile === true || saysFlexible(draft);

const viewed = ({ unit, trades, warnings }: ReadList): Pick<SubmissionView, 'unit' | 'trades' | 'warnings'> => ({
  unit,
  trades,
  warnings,
});

/** Only a correction takes back a withdrawal or a final list, so that an optimiser that is still running does not. */
function assertMayAnswer({ participant: { out }, before }: RoundContext, round: number, draft: Draft): void {
  if (out && !(out === 'withdrawn' && (round === 0 || isCorrection(draft))))
    throw new Problem('sitting_out', WHY_OUT[out]);
  if (round > 0 && !before) throw new Problem('sitting_out', 'You missed the opening, so you sit this rebalance out.');
  if (before?.final && !isCorrection(draft)) {
    throw new Problem(
      'list_is_final',
      `You marked your list final in round ${before.round}. Send a correction with amend.`,
    );
  }
}
