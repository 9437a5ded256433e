import { FileBody } from '@netround/client';
import { ASSETS, list, newFirm } from './firm';
import type { Service } from './service';

export const shares = (amounts: Record<string, number>) => list(amounts, { unit: 'shares' });

/** The firm holds 500 BBB. */
export const HELD = ASSETS.map((asset) => (asset.symbol === 'BBB' ? { ...asset, position: 500 } : asset));

/** A released rebalance: buy 600 AAA with 300 more crossed, sell 500 BBB and 100 short, and BRK.B crossed in full. */
export async function releasedDay(service: Service) {
  const firm = await newFirm(service);
  const lists = [
    shares({ AAA: 600, BBB: -600, 'BRK.B': 10 }),
    shares({ AAA: 300 }),
    shares({ AAA: -300, 'BRK.B': -10 }),
  ];
  const { id } = await firm.net(lists, { assets: HELD });
  const release = await firm.desk.release(id);
  const [buy, sell, short] = release.orders.map((order) => order.id);
  return { firm, id, path: `/v1/rebalances/${id}`, release, buy, sell, short };
}

/** The orders of a release or a preview, as `buy 600 AAA`. */
export const ordersIn = ({ orders }: { orders: { side: string; quantity: number; symbol: string }[] }) =>
  orders.map(({ side, quantity, symbol }) => `${side} ${quantity} ${symbol}`);

/** The checks of a release or a preview, as `warn past_date`. */
export const checksIn = ({ checks }: { checks: { level: string; code: string }[] }) =>
  checks.map(({ level, code }) => `${level} ${code}`);

export const csv = (text: string) => new FileBody(Buffer.from(text), 'text/csv');
