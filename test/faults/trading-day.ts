import { joinRebalance, type Submission } from '@netround/client';
import { assets as assetList, type FillReport, firmFrom, type FrozenInputs } from '@netround/contract';
import { resolveSettings, runRebalance } from '@netround/protocol';
import { quadratic } from '../../libs/protocol/src/testing/firms';
import { type TestFirm, TRADE_DATE, wishing } from '../../apps/server/src/testing/firm';
import type { Dice } from './dice';

const ASSETS = 12;
export const NAVS = [6e7, 3e7, 1e7];
export const NAV = NAVS.reduce((sum, nav) => sum + nav);

/** A day's market, and the trades that each manager would like. */
export function drawDay({ between, pick }: Dice, sealed = false) {
  const assets = assetList.parse(
    Array.from({ length: ASSETS }, (_, j) => ({
      symbol: `S${j}`,
      price: Math.round(between(5, 300)),
      spread: between(0.0002, 0.002),
      dailyVolatility: between(0.01, 0.04),
      dollarVolume: between(1e7, 1e9),
      position: 0,
    })),
  );
  return { assets, sealed, rounds: pick([1, 2, 3]), wishes: NAVS.map(() => assets.map(() => between(-0.02, 0.02))) };
}
type Day = ReturnType<typeof drawDay>;

/** The net of that day with no service at all. */
export async function undisturbedNet({ assets, rounds, wishes }: Day) {
  const firm = firmFrom({ assets, nav: NAV, costWeight: 0.15, borrowWeight: 1, limits: {} } as FrozenInputs);
  const local = NAVS.map((nav, i) => quadratic(nav, wishes[i]));
  const run = await runRebalance(firm, resolveSettings({ rounds }), local);
  return Array.from(run.rounds[run.settlement.round].net);
}

/** A firm's day from the opening to the last fill, through the client library. Returns all that was acknowledged. */
export async function trade({ open, desk, admin, managers }: TestFirm, day: Day) {
  const { assets, sealed, rounds, wishes } = day;
  // No deadline passes in a run, so a job that was lost would leave its rebalance open for good.
  const id = await open({ tradeDate: TRADE_DATE, assets, sealed, rounds, roundTimeoutSeconds: 86_400 });

  const submissions: { manager: number; round: number; list: Submission }[] = [];
  await Promise.all(
    managers.map(async (client, manager) => {
      const answer = wishing(Object.fromEntries(assets.map(({ symbol }, j) => [symbol, wishes[manager][j]])));
      await joinRebalance(client, id, (turn) => {
        const list = answer(turn);
        submissions.push({ manager, round: turn.round, list });
        return list;
      });
    }),
  );

  // Two people press the button, and two systems report one batch: each request has an Idempotency-Key of its own.
  const releases = await Promise.all([desk.release(id), admin.release(id)]);
  const fills: FillReport[] = releases[0].orders.flatMap(({ id: orderId, quantity, referencePrice: price }) =>
    [Math.ceil(quantity / 2), Math.floor(quantity / 2)]
      .filter((part) => part > 0)
      .map((part, i) => ({ executionId: `${orderId}-${i}`, orderId, quantity: part, price })),
  );
  const early = fills.slice(0, fills.length >> 1);
  await Promise.all([desk.reportFills(id, early), admin.reportFills(id, early)]);
  await desk.reportFills(id, fills);
  return { id, day, submissions, releases, fills };
}
export type Traded = Awaited<ReturnType<typeof trade>>;
