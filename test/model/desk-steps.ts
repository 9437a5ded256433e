import fc from 'fast-check';
import { expect } from 'vitest';
import { csv, ordersIn } from '../../apps/server/src/testing/orders';
import {
  DATES,
  dayOf,
  filledOf,
  isLive,
  isOut,
  MANAGERS,
  mayTrade,
  type Model,
  type ModelRebalance,
  ordersFor,
  type Shares,
  SHARES_IN_NAV,
  sum,
  SYMBOLS,
} from './model';
import { followBooking } from './book-steps';
import { count, nth, refused, step, which } from './steps';
import { assetsWith, type World } from './world';

const date = fc.constantFrom(...DATES);
const some = <T>(value: fc.Arbitrary<T>) =>
  fc.record({ AAA: value, BBB: value }, { requiredKeys: [], noNullPrototype: true });
const positions = some(fc.constantFrom(0, 0, 300, 900, -200));
const halts = some(fc.constantFrom(true, false, false, false));

export const upload = step(
  'upload',
  fc.record({ date, positions, halts }),
  () => true,
  async (model, { desk }, notice) => {
    const { assets } = await desk.uploadMarketData(notice.date, { assets: assetsWith(notice.positions, notice.halts) });
    model.said.push(notice);
    const day = dayOf(model, notice.date);
    expect(assets.map(({ position, halted }) => [position, !!halted])).toEqual(
      SYMBOLS.map((symbol) => [day.positions[symbol] ?? 0, !!day.halts[symbol]]),
    );
  },
);

export const uploadBook = step(
  'upload positions',
  fc.record({ date, held: fc.constantFrom(100, 700) }),
  () => true,
  async (model, { desk }, { date, held }) => {
    await desk.uploadFile(date, 'positions', csv(`Symbol,Shares\nAAA,${held}\n`));
    model.said.push({ date, positions: { AAA: held, BBB: 0 }, halts: {} });
  },
);

export const open = step(
  'open',
  fc.record({
    date,
    positions,
    rounds: fc.constantFrom(0, 1, 1),
    settle: fc.constantFrom('best', 'best', 'last', 'opening'),
  }),
  (model) => model.active.includes(true) && !['open', 'completed'].includes(nth(model, 1)?.stage ?? ''),
  async (model, { desk }, { date, positions, rounds, settle }) => {
    const { id } = await desk.openRebalance({
      tradeDate: date,
      assets: assetsWith(positions),
      rounds,
      maxRounds: rounds,
      settle,
      roundTimeoutSeconds: 3600,
    });
    model.said.push({ date, by: id, positions, halts: {} });
    const sleeves = model.active.map((isActive) => (isActive ? { lists: [], finals: [], word: 0 } : undefined));
    model.rebalances.push({ id, date, stage: 'open', round: 0, sleeves, orders: [] });
  },
);

export const cancel = step('cancel', which, nth, async (model, { desk }, back) => {
  const rebalance = nth(model, back)!;
  if (isOut(rebalance)) return refused(desk.cancel(rebalance.id), 'wrong_status');
  await desk.cancel(rebalance.id);
  rebalance.stage = 'cancelled';
});

/** Each manager's shares, as it is told them. They must be a list of its own that may trade. */
async function listsThatTrade(model: Model, world: World, rebalance: ModelRebalance) {
  const { halts } = dayOf(model, rebalance.date);
  const lists: Shares[] = [];
  let isInDoubt = false;
  for (const i of MANAGERS) {
    const sleeve = rebalance.sleeves[i];
    const { trades = [] } = (sleeve && model.active[i] && (await world.manager(i).ownResult(rebalance.id))) || {};
    const told = SYMBOLS.map(
      (symbol) => Math.round(SHARES_IN_NAV * (trades.find((trade) => trade.symbol === symbol)?.weight ?? 0)) || 0,
    );
    const allowed = mayTrade(sleeve).map((list) => SYMBOLS.map((symbol) => list[symbol] || 0));
    expect(allowed).toContainEqual(told);
    isInDoubt ||= !!sleeve?.isInDoubt && !sleeve.out && String(told) !== String(allowed.at(-1));
    lists.push(Object.fromEntries(SYMBOLS.map((symbol, j) => [symbol, halts[symbol] ? 0 : told[j]])));
  }
  return { lists, isInDoubt };
}

export const release = step(
  'release',
  which,
  (model, back) => nth(model, back) && nth(model, back)!.stage !== 'open',
  async (model, world, back) => {
    const [rebalance, { desk }] = [nth(model, back)!, world];
    const { id, stage } = rebalance;
    if (isOut(rebalance)) return expect(ordersIn(await desk.release(id))).toEqual(ordersIn(rebalance));
    if (stage !== 'completed') return refused(desk.release(id), 'wrong_status');

    const { lists, isInDoubt } = await listsThatTrade(model, world, rebalance);
    const net = Object.fromEntries(SYMBOLS.map((symbol) => [symbol, sum(lists.map((list) => list[symbol]))]));
    const { orders, breaks } = ordersFor(model, rebalance.date, net);
    const preview = await desk.releasePreview(id);
    expect(ordersIn(preview)).toEqual(orders);

    const blocks = Object.entries({ restore_hold: model.isHeld, limit_breach: breaks, unexplained_list: isInDoubt })
      .filter(([, holds]) => holds)
      .map(([code]) => code);
    expect([...new Set(preview.checks.filter(({ level }) => level === 'block').map(({ code }) => code))]).toEqual(
      blocks,
    );
    for (const code of blocks) count(`blocked by ${code}`);
    if (blocks.length > 0) return refused(desk.release(id), 'release_blocked', 'limit_breach');

    const released = await desk.release(id, { previewId: preview.previewId });
    expect(ordersIn(released)).toEqual(orders);
    const statement = lists.flatMap((list, i) =>
      SYMBOLS.filter((symbol) => list[symbol]).map((symbol) => [world.manager(i).id, symbol, list[symbol]]),
    );
    expect(released.statement.map(({ managerId, symbol, quantity }) => [managerId, symbol, quantity])).toEqual(
      statement,
    );
    released.orders.forEach((order, n) => {
      expect(world.broker.get(order.id) ?? orders[n], `what ${order.id} means`).toBe(orders[n]);
      world.broker.set(order.id, orders[n]);
    });
    if (world.broker.has(id)) count('released again after a restore');
    world.broker.set(id, 'released');
    Object.assign(rebalance, {
      stage: 'released',
      wanted: lists,
      orders: released.orders.map((order) => ({ ...order, fills: [] })),
    });
    count('releases');
  },
);

const orderOf = (model: Model, { back, n }) => nth(model, back)?.orders[n];

/** A fill, or a correction of the order's last one. */
export const fill = step(
  'fill',
  fc.record({ back: which, n: fc.nat(1), quantity: fc.constantFrom(10, 50, 200), corrects: fc.boolean() }),
  orderOf,
  async (model, world, terms) => {
    const [{ id, orders }, order, { quantity }] = [nth(model, terms.back)!, orderOf(model, terms)!, terms];
    const old = terms.corrects ? order.fills.at(-1) : undefined;
    const executionId = `E${++world.executions}`;
    const request = world.desk.reportFills(id, [
      {
        executionId,
        orderId: order.id,
        quantity,
        price: 50.01,
        commission: quantity / 100,
        corrects: old?.executionId,
      },
    ]);
    if (filledOf(order) - (old?.quantity ?? 0) + quantity > order.quantity) return refused(request, 'overfill');
    await request;
    order.fills = [...order.fills.filter((other) => other !== old), { executionId, quantity }];
    count(old ? 'corrected fills' : 'fills');

    const { allocations } = await world.desk.allocations(id);
    const own = <Line extends { symbol: string }>(lines: Line[]) =>
      lines.filter(({ symbol }) => symbol === order.symbol);
    const traded = sum(own(orders).map((each) => (each.side === 'buy' ? 1 : -1) * filledOf(each)));
    expect(sum(own(allocations).map((allocation) => allocation.quantity))).toBe(traded);
    if (nth(model, terms.back)!.got) await followBooking(model, world, nth(model, terms.back)!);
  },
);

export const backUp = step(
  'back up',
  fc.constant({}),
  (model) => nth(model, 1) && isLive(nth(model, 1)!),
  (model, world) => world.backUp(model),
);

/** It is most telling when something was released since the backup. */
export const restore = step(
  'restore',
  fc.constant({}),
  (model) => nth(model, 1) && isOut(nth(model, 1)!),
  async (model, world) => {
    if (!world.saved) return;
    await world.restore();
    Object.assign(model, world.saved, { isHeld: true });
    world.saved = undefined;
    count('restores');
  },
);

export const liftHold = step(
  'lift the hold',
  fc.constant({}),
  (model) => model.isHeld,
  async (model, { admin }) => {
    await admin.liftHold();
    model.isHeld = false;
  },
);
