import { randomLcg, randomNormal } from 'd3-random';
import { ASSETS, list, type TestFirm } from './firm';

/** BBB has a multiplier of its own. */
export const MULTIPLIED = ASSETS.map((asset) => ({ ...asset, impact: asset.symbol === 'BBB' ? 2 : 1 }));

interface Market {
  /** The true coefficient. */
  coefficient: number;
  /** In daily volatilities. */
  noise?: number;
  month?: string;
  days?: number;
}

/** Releases and fills a rebalance on each of a month's first days. Every third day's orders fill by half. */
export async function tradeDays(firm: TestFirm, { coefficient, noise = 0.005, month = '2026-03', days = 10 }: Market) {
  const normal = randomNormal.source(randomLcg(0.42))();
  const ids: string[] = [];
  for (let day = 1; day <= days; day++) {
    const tradeDate = `${month}-${String(day).padStart(2, '0')}`;
    const lists = firm.managers.map(() => list({ AAA: 0.02 + day / 1000, BBB: -0.012, 'BRK.B': 0.03 }));
    const { id } = await firm.net(lists, { tradeDate, assets: MULTIPLIED });
    const { orders } = await firm.desk.release(id);
    const fills = orders.map(({ id: orderId, symbol, side, ...order }) => {
      const { price, spread, impact, dailyVolatility, dollarVolume } = MULTIPLIED.find((a) => a.symbol === symbol)!;
      const quantity = day % 3 === 0 ? Math.ceil(order.quantity / 2) : order.quantity;
      const move = coefficient * impact * Math.sqrt((quantity * price) / dollarVolume) + noise * normal();
      const cost = (side === 'buy' ? 1 : -1) * (spread / 2 + dailyVolatility * move);
      return { executionId: orderId, orderId, quantity, price: Number((price * (1 + cost)).toFixed(6)) };
    });
    await firm.desk.reportFills(id, fills);
    ids.push(id);
  }
  return ids;
}

/** Adopts what the latest fills give. */
export async function adoptFit({ admin }: TestFirm) {
  const { from, to, fit } = await admin.costModel.report();
  return admin.costModel.adopt({ from, to, coefficient: fit.adoptable! });
}
