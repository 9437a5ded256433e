import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FileBody } from '@netround/client';
import { newFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
import { ordersIn } from '../../apps/server/src/testing/orders';
import { useService } from '../../apps/server/src/testing/service';
import { market } from './cases';
import { READ, REFUSED, type Route } from './files';

const service = useService();
const folder = join(market, '..', 'files');

/** Latin-1 keeps every byte. */
const bodyOf = (path: string, edit = (text: string) => text) =>
  new FileBody(Buffer.from(edit(readFileSync(join(folder, path), 'latin1')), 'latin1'), 'application/octet-stream');

/** A firm with one manager, and the day's market data and positions. */
async function newDay() {
  const { desk, managers } = await newFirm(service, { navs: [20e6] });
  await desk.uploadFile(TRADE_DATE, 'assets', bodyOf('setup/market.csv'));
  await desk.uploadFile(TRADE_DATE, 'positions', bodyOf('setup/positions.csv'));
  const open = async () => (await desk.openRebalance({ tradeDate: TRADE_DATE, rounds: 0 })).id;
  const release = async (id: string) => {
    await desk.result(id, 30);
    return desk.release(id);
  };
  return { desk, manager: managers[0], open, release };
}

type Send = (path: string, options?: object) => Promise<{ result: string[]; warnings: string[] }>;

/** Sets a day up, and gives the way to send it a file. */
const ROUTES: Record<Route, () => Promise<Send>> = {
  async list() {
    const { manager, open, release } = await newDay();
    const id = await open();
    return async (path, options) => {
      const { warnings } = await manager.submit(id, 0, bodyOf(path), { ...options, final: true });
      return { result: ordersIn(await release(id)), warnings };
    };
  },
  async fills() {
    const { desk, manager, open, release } = await newDay();
    const id = await open();
    await manager.submit(id, 0, bodyOf('setup/list.csv'));
    const [first] = (await release(id)).orders;
    return async (path, options) => {
      const body = bodyOf(path, (text) => text.replace('ORDER-1', first.id));
      const { orders, warnings } = await desk.reportFills(id, body, options);
      return { result: orders.map((order) => `${order.symbol} ${order.filled} at ${order.averagePrice}`), warnings };
    };
  },
  async positions() {
    const { desk } = await newDay();
    return async (path, options) => {
      const { assets, warnings } = await desk.uploadFile(TRADE_DATE, 'positions', bodyOf(path), options);
      return { result: assets.flatMap(({ symbol, position }) => (position ? `${symbol} ${position}` : [])), warnings };
    };
  },
  async market() {
    const { desk } = await newFirm(service, { navs: [] });
    await desk.uploadFile('2026-02-27', 'assets', bodyOf('setup/market.csv'));
    return async (path, options) => {
      const { assets, warnings } = await desk.uploadFile(TRADE_DATE, 'assets', bodyOf(path), options);
      return { result: assets.map(({ symbol, spread }) => `${symbol} ${Number(spread.toPrecision(9))}`), warnings };
    };
  },
};

it.each(READ)('reads the $route $path', async ({ route, path, result, warning }) => {
  const answer = await (await ROUTES[route]())(path);
  if (result !== undefined) expect(answer.result.join(', ')).toBe(result);
  if (warning) expect(answer.warnings).toContainEqual(expect.stringContaining(warning));
});

it.each(REFUSED)('refuses the $route $path for $cause', async ({ route, path, cause, settled }) => {
  const send = await ROUTES[route]();
  await expect(send(path)).rejects.toMatchObject({ status: 422, message: expect.stringContaining(cause) });
  if (settled) expect((await send(path, settled.options)).result.join(', ')).toBe(settled.result);
});

it('has a result for every file, but for the folders of prices that the backtest checks', () => {
  const files = readdirSync(folder)
    .filter((kind) => /^\d/.test(kind))
    .flatMap((kind) =>
      readdirSync(join(folder, kind), { withFileTypes: true }).flatMap((entry) =>
        entry.isFile() ? `${kind}/${entry.name}` : [],
      ),
    );
  expect([...READ, ...REFUSED].map(({ path }) => path).sort()).toEqual(files.sort());
});
