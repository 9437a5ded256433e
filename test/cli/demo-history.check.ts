import { expect, it } from 'vitest';
import { syntheticScenario } from '@netround/portfolio';
import { useService } from '../../apps/server/src/testing/service';
import { enrol } from '../../apps/cli/src/demo/firm';
import { dayToTrade, HISTORY_DAYS, tradeHistory } from '../../apps/cli/src/demo/history';
import { SimulatedMarket } from '../../apps/cli/src/demo/market';

const service = useService();

it("books each day, so that the firm's positions are the sum of its managers', from one upload", async () => {
  const scenario = await syntheticScenario({ seed: 3, assets: 20 });
  const firm = await enrol(service.operator, scenario);
  const { tradeDate: date } = await tradeHistory(firm, scenario, new SimulatedMarket(1), () => undefined);
  const { items } = await firm.desk.rebalances({ limit: 50 });
  expect(items.map(({ stage }) => stage)).toEqual(Array(HISTORY_DAYS).fill('booked'));

  const from = items.at(-1)!.tradeDate;
  const [whole, ...own] = await Promise.all(
    [firm.desk, ...firm.managers].map(({ books }) => books.positions({ date })),
  );
  const sums = new Map<string, number>();
  for (const { symbol, position } of own.flatMap(({ positions }) => positions))
    sums.set(symbol, (sums.get(symbol) ?? 0) + position);
  expect(whole).toMatchObject({ uploadedFor: from, warnings: [] });
  expect(new Map(whole.positions.map(({ symbol, position }) => [symbol, position]))).toEqual(
    new Map([...sums].filter(([, position]) => position !== 0)),
  );
  const { lines, totals } = await firm.managers[0].books.statement({ from, to: date });
  expect([lines[0].account, totals.commission > 0, totals.fees > 0]).toEqual(['SIM-1001', true, true]);
}, 180_000);

it.each([
  ['a morning', '2026-03-02T15:00:00Z', '2026-03-02'],
  ['the closing auction', '2026-03-02T20:55:00Z', '2026-03-03'],
  ['a Saturday', '2026-03-07T15:00:00Z', '2026-03-09'],
  ['the afternoon of a half day before a holiday', '2026-12-24T19:00:00Z', '2026-12-28'],
])('trades a day that can still be released, when it starts on %s', (_, now, tradeDate) => {
  expect(dayToTrade(new Date(now))).toBe(tradeDate);
});
