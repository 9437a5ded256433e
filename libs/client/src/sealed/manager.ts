import type { ManagerResult, SealedMessage, SealedTurn, Submission } from '@netround/contract';
import { type BySeat, freshMemory, Party, SealingError } from '@netround/sealing';
import type { OwnAllocation } from '../allocations';
import type { Answers } from '../answers';
import type { NetroundClient } from '../client';
import { hasCode } from '../errors';
import { untilAnswered } from '../polling';
import { SealedLists } from './lists';
import { type State, StateFile } from './state';

/** A list cannot be taken out of a sum. A last correction that trades nothing comes to the same. */
const NOTHING: Submission = { unit: 'weight', trades: [], amend: true, final: true };

/** A manager in a sealed rebalance. Whatever a message depends on is saved before it is sent. */
export class SealedManager {
  private constructor(
    private readonly client: NetroundClient,
    private readonly id: string,
    private readonly seat: number,
    private readonly file: StateFile,
    private readonly state: State,
    private readonly lists: SealedLists,
  ) {}

  static async load(client: NetroundClient, id: string): Promise<SealedManager> {
    const terms = await client.sealedTerms(id);
    const file = new StateFile(id, terms.seat, client.options.stateDir);
    const state = await file.read();
    return new SealedManager(client, id, terms.seat, file, state, new SealedLists(terms, state.lists, file.path));
  }

  /** Takes part in every sum that it can. Ends with `no_such_round` when there are no more. */
  async answerRounds(answers: Answers): Promise<never> {
    this.lists.blurWith(await this.file.blurKey());
    for (let from = 0; ;) {
      const turn = await untilAnswered((wait) => this.client.sealedTurn(this.id, from, wait));
      from = turn.round + 1;
      if (this.state.attempt?.round !== turn.round) {
        this.endAttempt();
        if (turn.joined || !(await this.prepare(turn, answers))) continue;
      }
      await this.takePart(turn, this.lists.input(turn)).catch((error: unknown) => {
        // A sum that went on without this manager, or is not safe to go on with, is left. The next turn says what counted.
        if (!(error instanceof SealingError || hasCode(error, 'round_closed'))) throw error;
        const wasWord = this.state.attempt?.final || this.state.lists[turn.round]?.change === 'amend';
        if (wasWord && turn.round > 0) answers.warn(missedWord(turn.round));
      });
    }
  }

  async result(): Promise<ManagerResult> {
    const result = await untilAnswered((wait) => this.client.sealedResult(this.id, wait));
    if (this.endAttempt()) await this.file.write(this.state);
    return this.lists.result(result);
  }

  async allocations(): Promise<OwnAllocation[]> {
    const fills = await this.client.sealedFills(this.id);
    this.endAttempt();
    return this.lists.allocations((await this.client.sealedResult(this.id))!, fills);
  }

  /** Says whether there is anything to put into the sum. */
  private async prepare(turn: SealedTurn, answers: Answers): Promise<boolean> {
    const { round, deadline, settledRound } = turn;
    let final = false;
    const enter = (list: Submission): void => {
      for (const warning of this.lists.enter(turn, list).warnings) answers.warn(warning);
      final = list.final ?? false;
    };
    if (settledRound === null) {
      const signal = { round, deadline, adjustments: this.lists.adjustments(turn) };
      const outcome = await answers.answer(signal, enter);
      // An empty opening would count among the three that a sum needs, and hide nobody.
      if (outcome !== 'sent' && round === 0) return false;
      if (outcome !== 'sent') enter(outcome === 'keep' ? this.lists.last(turn) : NOTHING);
    }
    this.state.attempt = { round, final, ...freshMemory() };
    return true;
  }

  /** The four steps. After a restart it sends the same messages again, and the service answers as before. */
  private async takePart({ round, settledRound, expected }: SealedTurn, input: BigInt64Array): Promise<void> {
    const { client, id, seat } = this;
    const [sum, attempt] = [`${id}/${round}`, this.state.attempt!];
    const send = async (step: SealedMessage['step'], bytes: Buffer): Promise<BySeat> => {
      if (step !== 'masked') await this.file.write(this.state);
      const marks = {
        final: step === 'masked' && attempt.final,
        change: step === 'keys' ? this.state.lists[round]?.change : undefined,
      };
      const message = { sum, seat, step, payload: bytes.toString('base64'), ...marks };
      const { seats, parts } = await untilAnswered((wait) => client.sendSealed(id, round, message, wait));
      return new Map(seats.map((peer, i) => [peer, Buffer.from(parts[i] ?? '', 'base64')]));
    };

    // The last sum needs everyone: taken from the settled net, a sum without one manager would show that one's list.
    const party = new Party(sum, seat, attempt, settledRound === null ? undefined : expected);
    const keys = await send('keys', party.advertiseKeys());
    const parcels = await send('shares', await party.shareKeys(keys));
    const survivors = await send('masked', party.maskInput(keys, parcels, input));
    await send('unmasking', party.revealShares(keys, parcels, [...survivors.keys()])).catch((error: unknown) => {
      // The list is in the sum by now, and enough others may have unmasked it first.
      if (!hasCode(error, 'round_closed')) throw error;
    });
  }

  /**
   * Forgets the secrets of a sum that is over, and says whether there was one. Shares are made only once the service
   * has taken this attempt's keys. Without them, a list counted in that round is another process's, and not this one.
   */
  private endAttempt(): boolean {
    const { attempt, lists } = this.state;
    if (attempt && !attempt.shares) delete lists[attempt.round];
    delete this.state.attempt;
    return attempt !== undefined;
  }
}

const missedWord = (round: number): string =>
  `Round ${round} may have closed without your final or corrected list, so an earlier one may still trade. ` +
  'Check your result, and tell the desk before the release if it is wrong.';
