import { type SignalView, type Submission, submission } from '@netround/contract';
import { NetroundError } from './errors';

export type Ask = (signal: SignalView) => Submission | Promise<Submission>;
export type Warn = (warning: string) => void;

const ON_ERROR = ['throw', 'keep', 'withdraw'] as const;
export type OnError = (typeof ON_ERROR)[number];

/** A round in which the strategy threw, or its list was refused. */
export interface Failure {
  readonly round: number;
  readonly error: unknown;
}

/** Gets a manager's lists from its strategy, and says what it chose to have done when there is none. */
export class Answers {
  readonly failures: Failure[] = [];

  constructor(
    private readonly ask: Ask,
    readonly warn: Warn,
    private readonly onError: OnError,
    private readonly maxMove?: number,
  ) {
    if (!submission.shape.maxMove.safeParse(maxMove).success) {
      throw new TypeError(`maxMove must be a fraction of NAV, such as 0.05 for 5%, not ${maxMove}.`);
    }
    if (!ON_ERROR.includes(onError)) {
      throw new TypeError(`onError must be "throw", "keep" or "withdraw", not ${JSON.stringify(onError)}.`);
    }
  }

  /** Hands the strategy's list to `send`. If either fails, it gives what the caller must do instead. */
  async answer(
    signal: SignalView,
    send: (list: Submission) => void | Promise<void>,
  ): Promise<'sent' | 'keep' | 'withdraw'> {
    if (this.onError === 'withdraw' && this.failures.length > 0) return 'withdraw';
    let list: Submission;
    try {
      list = await this.ask(signal);
      if (!list) throw new TypeError('The strategy returned nothing, and must return { unit, trades }.');
    } catch (error) {
      return this.fail(signal.round, error);
    }
    try {
      await send({ ...list, maxMove: list.maxMove ?? this.maxMove });
      return 'sent';
    } catch (error) {
      if (!isRefusedList(error)) throw error;
      return this.fail(signal.round, error);
    }
  }

  private fail(round: number, error: unknown): 'keep' | 'withdraw' {
    if (this.onError === 'throw') {
      if (round > 0) this.warn(`Your strategy failed in round ${round}. ${STILL_TRADES}`);
      throw error;
    }
    this.failures.push({ round, error });
    const next = round === 0 ? NO_LIST : { keep: KEEPING, withdraw: WITHDRAWING }[this.onError];
    this.warn(`Your strategy failed in round ${round} (${String(error)}). ${next}`);
    return this.onError;
  }
}

const STILL_TRADES =
  'A list that you sent before still trades. Join again to go on, or choose beforehand with onError.';
const NO_LIST = 'It has sent no list.';
const KEEPING = 'Your last list is kept, as you chose.';
const WITHDRAWING = 'Your list is being withdrawn, as you chose.';

const isRefusedList = (error: unknown): boolean => error instanceof NetroundError && [400, 422].includes(error.status);
