import { setTimeout as sleep } from 'node:timers/promises';
import type { ManagerResult, RebalanceView, SignalView, Submission } from '@netround/contract';
import { Answers, type Failure, type OnError, type Warn } from './answers';
import type { NetroundClient } from './client';
import { hasCode } from './errors';
import { OpenRounds } from './open-rounds';
import { untilAnswered } from './polling';
import { SealedManager } from './sealed/manager';

/** What a manager is asked in one round. */
export interface Turn extends SignalView {
  /** Symbols that cannot be traded today. */
  readonly untradable: string[];
}

/**
 * A manager's whole part. In round 0 it returns the list that it would trade alone, naming every symbol that it may
 * want. In later rounds it drops its own cost terms, and adds Σ premium · x + ½ Σ stiffness · (x − anchor)².
 */
export type Strategy = (turn: Turn) => Submission | Promise<Submission>;

export interface JoinOptions {
  /** Is given each warning about the manager's lists and its result. By default they go to `console.warn`. */
  readonly onWarning?: Warn;
  /**
   * What to do when the strategy throws, or its list is refused. `keep` stands by the last list and asks again in the
   * next round. `withdraw` trades nothing. Both go on to the result. The default, `throw`, ends the call with the
   * error: the round goes on waiting, so that a restart can answer it, and the last list still trades.
   */
  readonly onError?: OnError;
  /**
   * The most that the rounds may move the list from its opening: the sum of all changes, as a fraction of the manager's
   * NAV. An answer that goes further is pulled back, with a warning. A list's own `maxMove` comes first.
   */
  readonly maxMove?: number;
  /** How long to wait for an admin to accept or cancel a rebalance that needs review. Default 300. May be `Infinity`. */
  readonly reviewSeconds?: number;
}

export interface JoinResult extends ManagerResult {
  /** The rounds in which the strategy failed, if there were any. */
  readonly failures?: readonly Failure[];
}

/**
 * Takes a manager through a rebalance, and returns its result. Trade only if its status is `completed`.
 * It goes on from wherever the rebalance stands, so it can be called again after a restart, and a round that closes
 * while the strategy thinks is simply missed. A manager that is withdrawn or left out stops answering, and its result
 * says so in `out`.
 * In a sealed rebalance the lists never leave this process unmasked, and are kept under the client's `stateDir`.
 */
export async function joinRebalance(
  client: NetroundClient,
  id: string,
  strategy: Strategy,
  {
    onWarning = (warning) => console.warn(`netround: ${warning}`),
    onError = 'throw',
    maxMove,
    reviewSeconds = 300,
  }: JoinOptions = {},
): Promise<JoinResult> {
  if (!(reviewSeconds >= 0)) throw new TypeError(`reviewSeconds must be 0 or more, not ${reviewSeconds}.`);
  const rebalance = await client.rebalance(id);
  const untradable = rebalance.untradable.map(({ symbol }) => symbol);
  const answers = new Answers((signal) => strategy({ ...signal, untradable }), onWarning, onError, maxMove);
  const sealed = rebalance.sealed ? await SealedManager.load(client, rebalance.id) : undefined;

  await (sealed?.answerRounds(answers) ?? new OpenRounds(client, rebalance, answers).answerAll()).catch(
    (error: unknown) => {
      if (!hasCode(error, 'no_such_round', 'sitting_out')) throw error;
    },
  );
  const read = () => sealed?.result() ?? untilAnswered((wait) => client.ownResult(id, wait));
  const result = await afterReview(read, reviewSeconds, onWarning, client.options.signal);
  for (const warning of result.warnings) onWarning(warning);
  if (answers.failures.length === 0) return result;
  if (onError === 'withdraw' && result.trades.some(({ weight }) => weight !== 0)) {
    onWarning('Your list could not be withdrawn, and is still in the net. Ask the desk to cancel the rebalance.');
  }
  return { ...result, failures: answers.failures };
}

async function afterReview(
  read: () => Promise<ManagerResult>,
  seconds: number,
  warn: Warn,
  signal?: AbortSignal,
): Promise<ManagerResult> {
  let result = await read();
  if (result.status !== 'needs_review' || seconds === 0) return result;
  warn('The rebalance needs review. Waiting for an admin to accept or cancel it: reviewSeconds says how long.');
  const end = performance.now() + 1000 * seconds;
  for (let pause = 50; result.status === 'needs_review' && performance.now() < end; pause = Math.min(2 * pause, 2000)) {
    await sleep(pause, undefined, { signal });
    result = await read();
  }
  if (result.status === 'needs_review') {
    warn('The rebalance still needs review. Your list trades if an admin accepts it. Join again to wait longer.');
  }
  return result;
}

/** Waits until the manager is invited to an open rebalance, and returns the newest. */
export async function nextRebalance(client: NetroundClient, everySeconds = 1): Promise<RebalanceView> {
  for (;;) {
    const { items } = await client.rebalances({ status: 'open', limit: 20 });
    for (const { id } of items) {
      const rebalance = await client.rebalance(id);
      if (rebalance.managers.length > 0) return rebalance;
    }
    await sleep(everySeconds * 1000, undefined, { signal: client.options.signal });
  }
}
