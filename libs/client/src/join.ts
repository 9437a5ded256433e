import { setTimeout as sleep } from 'node:timers/promises';
import type { ManagerResult, RebalanceDetail, RebalanceView, SignalView, Submission } from '@netround/contract';
import type { NetroundClient } from './client';
import { hasCode } from './errors';
import { untilAnswered } from './polling';
import { type Ask, SealedManager } from './sealed/manager';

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

/**
 * Takes a manager through a rebalance, and returns its result. Trade only if its status is `completed`.
 * It goes on from wherever the rebalance stands, so it can be called again after a restart, and a round that closes
 * while the strategy thinks is simply missed.
 * In a sealed rebalance the lists never leave this process unmasked, and are kept under the client's `stateDir`.
 */
export async function joinRebalance(client: NetroundClient, id: string, strategy: Strategy): Promise<ManagerResult> {
  const rebalance = await client.rebalance(id);
  const untradable = rebalance.untradable.map(({ symbol }) => symbol);
  const ask = (signal: SignalView) => strategy({ ...signal, untradable });
  const sealed = rebalance.sealed ? await SealedManager.load(client, rebalance.id) : undefined;

  await (sealed?.answerRounds(ask) ?? answerRounds(client, rebalance, ask)).catch((error: unknown) => {
    if (!hasCode(error, 'no_such_round')) throw error;
  });
  return sealed?.result() ?? untilAnswered((wait) => client.ownResult(id, wait));
}

async function answerRounds(client: NetroundClient, rebalance: RebalanceDetail, ask: Ask): Promise<void> {
  const { id } = rebalance;
  const [me] = rebalance.managers;
  if (rebalance.status !== 'open' || !me || me.final) return;

  let round = Math.max(rebalance.round, (me.lastRound ?? -1) + 1);
  for (;;) {
    const signal = await untilAnswered((wait) => client.signal(id, round, wait));
    const list = await ask(signal);
    try {
      await client.submit(id, round, list);
      if (list.final) return;
      round++;
    } catch (error) {
      if (!hasCode(error, 'round_closed')) throw error;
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
