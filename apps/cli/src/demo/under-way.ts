import { setTimeout as sleep } from 'node:timers/promises';
import type { Scenario } from '@netround/portfolio';
import { note } from '../output';
import { assetsOf } from './books';
import { type DemoFirm, join } from './firm';
import type { DemoManager } from './index-sleeve';
import type { SimulatedMarket } from './market';

const PATIENCE_SECONDS = 3600;
const LOOK_MS = 1000;

/**
 * Opens today's rebalance, and returns once it waits only for the visitor's manager. Until the client's signal aborts,
 * the others then join whatever is opened, and whatever is released gets filled.
 */
export async function leaveUnderWay(firm: DemoFirm, day: Scenario, market: SimulatedMarket): Promise<void> {
  const { desk } = firm;
  const { tradeDate } = day;
  await desk.uploadMarketData(tradeDate, { assets: assetsOf(day) });
  const { id } = await desk.openRebalance({ tradeDate, openingTimeoutSeconds: PATIENCE_SECONDS });

  const waitsForVisitor = async (): Promise<void> => {
    while ((await desk.rebalance(id)).managers.filter(({ lastRound }) => lastRound === null).length > 1)
      await sleep(LOOK_MS / 5, undefined, { signal: desk.options.signal });
  };
  const joined = joinOthers(firm, day, id);
  await Promise.race([joined, waitsForVisitor()]);
  joined.catch(complainer(firm));
  void attend(firm, day, market, id);
}

const joinOthers = ({ managers }: DemoFirm, day: Scenario, id: string): Promise<unknown> =>
  Promise.all(
    day.managers.flatMap((manager: DemoManager, m) =>
      manager.hasSpreadsheet ? [] : join(managers[m], day, manager, id),
    ),
  );

const complainer =
  ({ desk }: DemoFirm) =>
  (error: Error): void =>
    void (desk.options.signal?.aborted || note(`The simulation stumbled: ${error.message}`));

async function attend(firm: DemoFirm, day: Scenario, market: SimulatedMarket, firstId: string): Promise<void> {
  const { desk } = firm;
  const { signal } = desk.options;
  const [joined, filled] = [new Set([firstId]), new Set<string>()];
  const complain = complainer(firm);
  try {
    for (;;) {
      await sleep(LOOK_MS, undefined, { signal });
      for (const { id, status, releasedAt } of (await desk.rebalances({ limit: 5 })).items) {
        if (status === 'open' && !joined.has(id)) {
          joined.add(id);
          joinOthers(firm, day, id).catch(complain);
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
