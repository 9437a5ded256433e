import { setTimeout as sleep } from 'node:timers/promises';
import { joinRebalance, type NetroundClient, type Strategy, untilAnswered } from '@netround/client';
import type { Scenario } from '@netround/portfolio';
import { note } from '../output';
import { assetsOf } from './books';
import { type DemoFirm, joinAll, strategyOf, warningsOf } from './firm';
import type { SimulatedMarket } from './market';

const ROUNDS = 4;
/** The last manager lets this round pass, which leaves the visitor something to do. */
const SLOW_ROUND = 3;
const PATIENCE_SECONDS = 1800;
const LOOK_MS = 1000;

/**
 * Opens today's rebalance, and returns once it waits for its slow manager. Until the client's signal aborts, the
 * managers then join whatever is opened, and whatever is released gets filled.
 */
export async function leaveUnderWay(firm: DemoFirm, day: Scenario, market: SimulatedMarket): Promise<void> {
  const { desk, managers } = firm;
  const { tradeDate } = day;
  await desk.uploadMarketData(tradeDate, { assets: assetsOf(day) });
  const { id } = await desk.openRebalance({ tradeDate, rounds: ROUNDS, roundTimeoutSeconds: PATIENCE_SECONDS });

  await new Promise<unknown>((isWaiting, fail) => {
    const joined = managers.map((client, m) => {
      const strategy = strategyOf(day, day.managers[m]);
      const paced = m < managers.length - 1 ? strategy : slow(client, id, strategy, isWaiting);
      return joinRebalance(client, id, paced, warningsOf(day.managers[m]));
    });
    Promise.all(joined).then(isWaiting, fail);
  });
  void attend(firm, day, market, id);
}

const slow =
  (client: NetroundClient, id: string, strategy: Strategy, isWaiting: (round: number) => void): Strategy =>
  async (turn) => {
    if (turn.round === SLOW_ROUND) {
      isWaiting(turn.round);
      await untilAnswered((wait) => client.signal(id, SLOW_ROUND + 1, wait));
    }
    return strategy(turn);
  };

async function attend(firm: DemoFirm, day: Scenario, market: SimulatedMarket, firstId: string): Promise<void> {
  const { desk } = firm;
  const { signal } = desk.options;
  const [joined, filled] = [new Set([firstId]), new Set<string>()];
  const complain = (error: Error): void => void (signal?.aborted || note(`The simulation stumbled: ${error.message}`));
  try {
    for (;;) {
      await sleep(LOOK_MS, undefined, { signal });
      for (const { id, status, releasedAt } of (await desk.rebalances({ limit: 5 })).items) {
        if (status === 'open' && !joined.has(id)) {
          joined.add(id);
          joinAll(firm, day, id).catch(complain);
        } else if (releasedAt && joined.has(id) && !filled.has(id)) {
          filled.add(id);
          await desk.reportFills(id, market.fill(day, (await desk.orders(id)).orders));
        }
      }
    }
  } catch (error) {
    complain(error as Error);
  }
}
