import type { NetroundClient, Submission } from '@netround/client';
import type { Service } from './service';

export const TRADE_DATE = '2026-03-02';

export const ASSETS = [
  { symbol: 'AAA', price: 50, spread: 0.0004, dailyVolatility: 0.02, dollarVolume: 4e7, sector: 'Energy' },
  { symbol: 'BBB', price: 20, spread: 0.001, dailyVolatility: 0.03, dollarVolume: 1e7, sector: 'Energy' },
  { symbol: 'BRK.B', price: 400, spread: 0.0002, dailyVolatility: 0.01, dollarVolume: 1e9, sector: 'Financials' },
];

/** A firm with a client for each of its people. By default its managers have $6m, $3m and $1m. */
export async function newFirm(
  service: Service,
  { navs = [6e6, 3e6, 1e6], ...settings }: Record<string, unknown> & { navs?: number[] } = {},
) {
  const { id, apiKey } = await service.operator.createFirm({ name: 'Test fund', ...settings });
  const admin = service.operator.withKey(apiKey);
  const staff = async (role: 'desk' | 'auditor') => admin.withKey((await admin.createKey({ name: role, role })).apiKey);
  const [desk, auditor] = [await staff('desk'), await staff('auditor')];

  const managers: (NetroundClient & { id: string; keyId: string })[] = [];
  for (const [i, nav] of navs.entries()) {
    const manager = await admin.createManager({ name: `pm-${i + 1}`, nav });
    managers.push(Object.assign(admin.withKey(manager.apiKey), { id: manager.id, keyId: manager.keyId }));
  }

  const open = async (request = {}) =>
    (await desk.openRebalance({ tradeDate: TRADE_DATE, assets: ASSETS, ...request })).id;

  /** Sends one list per manager, all at once. A manager whose list is undefined stays silent. */
  const submitAll = (rebalanceId: string, round: number, lists: (Submission | undefined)[]) =>
    Promise.all(lists.map((list, i) => list && managers[i].submit(rebalanceId, round, list)));

  /** Plain netting of these lists, through to its result. */
  const net = async (lists: Submission[], request = {}) => {
    const rebalanceId = await open({ rounds: 0, maxRounds: 0, ...request });
    await submitAll(rebalanceId, 0, lists);
    return (await desk.result(rebalanceId, 30))!;
  };

  return { id, admin, desk, auditor, managers, open, submitAll, net };
}
export type TestFirm = Awaited<ReturnType<typeof newFirm>>;

/** `list({ AAA: 0.01 })` is a submission in weights. */
export const list = (amounts: Record<string, number>, more: Partial<Submission> = {}): Submission => ({
  unit: 'weight',
  trades: Object.entries(amounts).map(([symbol, amount]) => ({ symbol, amount })),
  ...more,
});

export const bySymbol = (rows: { symbol: string; weight: number }[]) =>
  Object.fromEntries(rows.map(({ symbol, weight }) => [symbol, weight]));

/** A manager that wants `wish` and minds missing it by ½ · 0.05 · (x − wish)². Its answer has a closed form. */
export const wishing =
  (wish: Record<string, number>) =>
  ({ adjustments }: { adjustments: { symbol: string; premium: number; stiffness: number; anchor: number }[] }) => {
    const answers = adjustments.map(({ symbol, premium, stiffness, anchor }) => [
      symbol,
      (0.05 * wish[symbol] - premium + stiffness * anchor) / (0.05 + stiffness),
    ]);
    return list({ ...wish, ...Object.fromEntries(answers) });
  };

/** Runs a rebalance through rounds 0 to 3. The first manager answers each, and the second misses the last. */
export async function threeRounds(firm: TestFirm, request = {}) {
  const id = await firm.open({ rounds: 3, settle: 'last', ...request });
  for (const round of [0, 1, 2, 3]) {
    await firm.managers[0].signal(id, round, 30);
    const other = round < 3 ? list({ AAA: -0.004 - round / 7000, BBB: 0.01 }) : undefined;
    await firm.submitAll(id, round, [list({ AAA: 0.01 - round / 3000 }), other]);
  }
  await firm.desk.closeRound(id, 3);
  await firm.desk.result(id, 30);
  return id;
}
