import type { Scenario } from '@netround/portfolio';
import type { DemoFirm } from './firm';

/** Gives each manager an account code, and uploads what it and the firm hold. No position is uploaded after this. */
export async function openBooks({ admin, desk, managers }: DemoFirm, day: Scenario, tradeDate: string): Promise<void> {
  const prices = pricesOf(day);
  const net = new Map<string, number>();
  for (const [m, { nav, symbols, weights }] of day.managers.entries()) {
    const managerId = (await managers[m].me()).manager!.id;
    const positions = symbols.map((symbol, i) => ({
      symbol,
      position: Math.trunc((weights[i] * nav) / prices.get(symbol)!),
    }));
    for (const { symbol, position } of positions) net.set(symbol, (net.get(symbol) ?? 0) + position);
    await admin.updateManager(managerId, { account: `SIM-${1001 + m}` });
    await managers[m].books.uploadStarting({ tradeDate, managerId }, { positions });
  }
  const positions = [...net].map(([symbol, position]) => ({ symbol, position }));
  await desk.uploadMarketData(tradeDate, { assets: assetsOf(day), positions });
}

/** The day with each manager's weights as its book has them. Where nothing can trade, a drift past a limit could not be mended. */
export async function withBookedWeights({ managers }: DemoFirm, day: Scenario, date: string): Promise<Scenario> {
  const prices = pricesOf(day);
  const stuck = new Set(day.assets.filter(({ dollarVolume }) => dollarVolume === 0).map(({ symbol }) => symbol));
  const books = await Promise.all(managers.map(({ books }) => books.positions({ date })));
  return {
    ...day,
    tradeDate: date,
    managers: day.managers.map((manager, m) => {
      const held = new Map(books[m].positions.map(({ symbol, position }) => [symbol, position]));
      const weights = manager.symbols.map((symbol, i) =>
        stuck.has(symbol) ? manager.weights[i] : ((held.get(symbol) ?? 0) * prices.get(symbol)!) / manager.nav,
      );
      return { ...manager, weights };
    }),
  };
}

/** A scenario's assets have a position of 0, which would be taken for the firm's. */
export const assetsOf = ({ assets }: Scenario) => assets.map((asset) => ({ ...asset, position: undefined }));

const pricesOf = ({ assets }: Scenario): Map<string, number> =>
  new Map(assets.map(({ symbol, price }) => [symbol, price]));
