import { setTimeout as sleep } from 'node:timers/promises';
import type { ManagerResult, RebalanceDetail, RebalanceView, SignalView, Submission } from '@netround/contract';
import type { NetroundClient } from './client';
import { hasCode } from './errors';
import { untilAnswered } from './polling';
import { type Ask, SealedManager, type Warn } from './sealed/manager';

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
  { onWarning = (warning) => console.warn(`netround: ${warning}`) }: JoinOptions = {},
): Promise<ManagerResult> {
  const rebalance = await client.rebalance(id);
  const untradable = rebalance.untradable.map(({ symbol }) => symbol);
  const ask = (signal: SignalView) => strategy({ ...signal, untradable });
  const sealed = rebalance.sealed ? await SealedManager.load(client, rebalance.id) : undefined;

  await (sealed?.answerRounds(ask, onWarning) ?? answerRounds(client, rebalance, ask, onWarning)).catch(
    (error: unknown) => {
      if (!hasCode(error, 'no_such_round', 'sitting_out')) throw error;
    },
  );
  const result = await (sealed?.result() ?? untilAnswered((wait) => client.ownResult(id, wait)));
  for (const warning of result.warnings) onWarning(warning);
  return result;
}

async function answerRounds(client: NetroundClient, rebalance: RebalanceDetail, ask: Ask, warn: Warn): Promise<void> {
  const { id } = rebalance;
  const [me] = rebalance.managers;
  if (rebalance.status !== 'open' || !me || me.final || me.out) return;

  let round = Math.max(rebalance.round, (me.lastRound ?? -1) + 1);
  for (;;) {
    const signal = await untilAnswered((wait) => client.signal(id, round, wait));
    const list = await ask(signal);
    // An opening list takes back a withdrawal, which the manager may have made while the strategy was thinking.
    if (round === 0 && (await client.rebalance(id)).managers[0].out) return;
    try {
      for (const warning of (await client.submit(id, round, list)).warnings) warn(warning);
      if (list.final) return;
      round++;
    } catch (error) {
      if (!hasCode(error, 'round_closed')) throw error;
      if (list.amend || list.final) warn(error.message);
      const now = await client.rebalance(id);
      if (now.status !== 'open') return;
      round = Math.max(now.round, round + 1);
    }
  }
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
