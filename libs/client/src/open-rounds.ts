import type { RebalanceDetail, Submission } from '@netround/contract';
import type { Answers } from './answers';
import type { NetroundClient } from './client';
import { hasCode, NetroundError } from './errors';
import { untilAnswered } from './polling';

const LODGED =
  'The list that you lodged is your opening, so your strategy was not asked for one. If that list must not trade, correct it or withdraw.';

/** A manager's rounds in an open rebalance. */
export class OpenRounds {
  private isDone = false;

  constructor(
    private readonly client: NetroundClient,
    private rebalance: RebalanceDetail,
    private readonly answers: Answers,
  ) {}

  /** Answers every round that it can. It may end with `no_such_round` or `sitting_out`. */
  async answerAll(): Promise<void> {
    const [me] = this.rebalance.managers;
    if (me?.lodged && !me.out) this.answers.warn(LODGED);
    if (this.rebalance.status !== 'open' || !me || me.final || me.out) return;
    // The service answers for a flexible list, and would take any other for a correction of it.
    if (me.lastRound !== null && (await this.client.lists.inRound(this.rebalance.id, me.lastRound)).flexible) return;

    for (let round = (me.lastRound ?? -1) + 1; this.rebalance.status === 'open' && !this.isDone; round++) {
      round = Math.max(round, this.rebalance.round);
      const signal = await untilAnswered((wait) => this.client.signal(this.rebalance.id, round, wait));
      const outcome = await this.answers.answer(signal, (list) => this.send(round, list));
      if (outcome === 'keep') await this.keep(round);
      if (outcome === 'withdraw') await this.withdraw();
    }
  }

  private async send(round: number, list: Submission): Promise<void> {
    const { client, answers, rebalance } = this;
    // An opening list takes back a withdrawal, which the manager may have made while the strategy was thinking.
    this.isDone = round === 0 && (await this.standing()).out !== null;
    if (this.isDone) return;
    try {
      const { warnings, final, flexible = false } = await client.submit(rebalance.id, round, list);
      for (const warning of warnings) answers.warn(warning);
      this.isDone = final || flexible;
    } catch (error) {
      if (!hasCode(error, 'round_closed')) throw error;
      if (list.amend || list.final) answers.warn(error.message);
      this.rebalance = await client.rebalance(rebalance.id);
    }
  }

  /**
   * Sends the last list again, which spares the others the wait for the deadline. One that the manager has sent to this
   * round by another road is left alone.
   */
  private async keep(round: number): Promise<void> {
    const { lastRound, final, out } = await this.standing();
    if (final || out) this.isDone = true;
    else if (lastRound === null) await this.withdraw();
    else if (lastRound < round) {
      const last = await this.client.lists.inRound(this.rebalance.id, lastRound);
      if (last.flexible) this.isDone = true;
      else await this.send(round, { unit: 'weight', trades: last.trades, confirmSize: true });
    }
  }

  private async withdraw(): Promise<void> {
    this.isDone = true;
    await this.client.withdraw(this.rebalance.id).catch((error: unknown) => {
      if (!(error instanceof NetroundError && error.status === 409)) throw error;
      this.answers.warn(`Your list could not be withdrawn. ${error.message}`);
    });
  }

  private async standing(): Promise<RebalanceDetail['managers'][number]> {
    return (await this.client.rebalance(this.rebalance.id)).managers[0];
  }
}
