import fc from 'fast-check';
import { expect } from 'vitest';
import {
  DATES,
  filledOf,
  heldOn,
  isOut,
  MANAGERS,
  type Model,
  type ModelRebalance,
  sum,
  SYMBOLS,
  tradedIn,
} from './model';
import { count, nth, refused, step, which } from './steps';
import type { World } from './world';

/** Holds the firm's book and each manager's, on every date, against the model's sums. */
async function expectBooks(model: Model, world: World) {
  for (const date of DATES) {
    for (const manager of [undefined, ...MANAGERS]) {
      const managerId = manager === undefined ? undefined : world.manager(manager).id;
      const { positions } = await world.desk.books.positions({ date, managerId });
      const summed = SYMBOLS.map((symbol) => ({ symbol, position: heldOn(model, date, symbol, manager) }));
      expect(positions, `${date}, manager ${manager}`).toEqual(summed.filter(({ position }) => position !== 0));
    }
  }
  count('books compared');
}

/** Takes a booking's shares into the model, once each is within a share of its exact part and the money ties out. */
export async function followBooking(model: Model, world: World, rebalance: ModelRebalance) {
  const { allocations, booking } = await world.desk.allocations(rebalance.id);
  if (booking!.version > (rebalance.version ?? 1)) count('new versions');
  rebalance.version = booking!.version;
  rebalance.got = MANAGERS.map((i) =>
    Object.fromEntries(
      allocations
        .filter(({ managerId }) => managerId === world.manager(i).id)
        .map(({ symbol, quantity }) => [symbol, quantity]),
    ),
  );
  for (const symbol of SYMBOLS) {
    const wanted = rebalance.wanted!.map((list) => list[symbol]);
    const isAlong = (shares: number) => shares * sum(wanted) > 0;
    const available = tradedIn(rebalance, symbol) - sum(wanted.filter((shares) => !isAlong(shares)));
    wanted.forEach((shares, i) => {
      const exact = isAlong(shares) ? (available * shares) / sum(wanted.filter(isAlong)) : shares;
      expect(Math.abs((rebalance.got![i][symbol] ?? 0) - exact)).toBeLessThan(1);
    });
  }
  const cents = (name: string) => sum(allocations.map((line) => Math.round(100 * line[name])));
  expect(cents('amount')).toBe(5001 * sum(SYMBOLS.map((symbol) => tradedIn(rebalance, symbol))) || 0);
  expect(cents('commission')).toBe(sum(rebalance.orders.map(filledOf)));
  await expectBooks(model, world);
}

export const book = step(
  'book',
  fc.record({ back: which, close: fc.constantFrom(49, 50.5) }),
  (model, { back }) => nth(model, back),
  async (model, world, { back, close }) => {
    const rebalance = nth(model, back)!;
    const request = world.desk.books.book(rebalance.id, {
      closingPrices: SYMBOLS.map((symbol) => ({ symbol, price: close })),
    });
    if (!isOut(rebalance)) return refused(request, 'not_released');
    await request;
    if (!rebalance.got) count('bookings');
    rebalance.stage = 'booked';
    await followBooking(model, world, rebalance);
  },
);

export const split = step(
  'split',
  fc.record(
    { date: fc.constantFrom(...DATES.slice(1)), symbol: fc.constantFrom(...SYMBOLS) },
    { noNullPrototype: true },
  ),
  (model) => model.rebalances.some(({ got }) => got),
  async (model, world, terms) => {
    const { books } = world.desk;
    const isIt = ({ date, symbol }) => date === terms.date && symbol === terms.symbol;
    const entered = (await books.actions()).items.find(isIt);
    expect(entered !== undefined).toBe(model.splits.some(isIt));
    await (entered ? books.deleteAction(entered.id) : books.enterAction({ ...terms, split: { to: 2, from: 1 } }));
    model.splits = entered ? model.splits.filter((other) => !isIt(other)) : [...model.splits, terms];
    count('splits entered or taken back');
    await expectBooks(model, world);
  },
);

export const lookAtBooks = step(
  'look at the books',
  fc.constant({}),
  (model) => model.rebalances.some(({ got }) => got),
  expectBooks,
);
