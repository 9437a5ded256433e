// What a firm's day should come to, by the rules alone. It shares no code with the service.

export const DATES = ['2026-03-02', '2026-03-03', '2026-03-04'];
export const SYMBOLS = ['AAA', 'BBB'];
export const MANAGERS = [0, 1, 2];

/** The participation limit, in shares. One rebalance cannot reach it, and two can. */
export const MOST_SHARES = 2000;
export const LARGEST_LINE = 600;
/** A manager's NAV, in shares of either stock. */
export const SHARES_IN_NAV = 20_000;

export type Shares = Record<string, number>;

export interface Sleeve {
  out?: 'withdrawn' | 'left_out' | 'deactivated';
  hasWithdrawn?: boolean;
  /** By round. */
  lists: Shares[];
  /** No list from before this round may trade. */
  word: number;
  /** Whether each of those lists was marked final. */
  finals: boolean[];
  /** The service warned that it could not tell its last list from a correction. */
  isInDoubt?: boolean;
}

export interface ModelOrder {
  id: string;
  symbol: string;
  side: string;
  quantity: number;
  fills: { executionId: string; quantity: number }[];
}

export interface ModelRebalance {
  id: string;
  date: string;
  stage: string;
  round: number;
  /** By manager. One that was not invited has none. */
  sleeves: (Sleeve | undefined)[];
  orders: ModelOrder[];
  /** By manager: the shares released and, once it is booked, those that it got. */
  wanted?: Shares[];
  got?: Shares[];
  version?: number;
}

/** Plain data, so that a backup is a copy of it. */
export interface Model {
  active: boolean[];
  isHeld: boolean;
  /** What was said of each date, oldest first. */
  said: { date: string; by?: string; positions: Shares; halts: Record<string, boolean> }[];
  /** Each is two for one. */
  splits: { date: string; symbol: string }[];
  rebalances: ModelRebalance[];
}

export const newModel = (): Model => ({
  active: MANAGERS.map(() => true),
  isHeld: false,
  said: [],
  splits: [],
  rebalances: [],
});

export const isLive = ({ stage }: ModelRebalance) => ['open', 'needs_review', 'completed'].includes(stage);

export const isOut = ({ stage }: ModelRebalance) => ['released', 'booked'].includes(stage);

function heardOn({ said, rebalances }: Model, date: string) {
  const cancelled = rebalances.filter(({ stage }) => stage === 'cancelled').map(({ id }) => id);
  return said.filter((notice) => notice.date === date && !cancelled.includes(notice.by!));
}

export const tradedIn = ({ orders }: ModelRebalance, symbol: string) =>
  sum(
    orders.filter((order) => order.symbol === symbol).map((order) => (order.side === 'buy' ? 1 : -1) * filledOf(order)),
  );

/** The firm's holding at the start of a date, or a manager's, summed afresh from the first date. */
export function heldOn(model: Model, date: string, symbol: string, manager?: number) {
  let held = 0;
  for (const day of DATES.filter((day) => day <= date)) {
    if (model.splits.some((split) => split.date === day && split.symbol === symbol)) held *= 2;
    for (const { positions } of manager === undefined ? heardOn(model, day) : []) held = positions[symbol] ?? held;
    for (const booked of model.rebalances.filter((each) => each.date === day && day < date && each.got))
      held += manager === undefined ? tradedIn(booked, symbol) : (booked.got![manager][symbol] ?? 0);
  }
  return held;
}

/** The books mark a sale long only if they have begun, and no orders in the stock have gone unbooked since it was last given. */
function isCarried(model: Model, date: string, symbol: string) {
  const before = model.rebalances.filter((rebalance) => rebalance.date < date);
  const since =
    DATES.findLast((day) => day < date && heardOn(model, day).some(({ positions }) => symbol in positions)) ?? '';
  const isUnbooked = ({ date, got, orders }: ModelRebalance) =>
    !got && date >= since && orders.some((order) => order.symbol === symbol);
  return before.some(({ got }) => got) && !before.some(isUnbooked);
}

export function dayOf(model: Model, date: string) {
  const heard = heardOn(model, date);
  const carried = SYMBOLS.filter((symbol) => isCarried(model, date, symbol)).map((symbol) => ({
    [symbol]: heldOn(model, date, symbol),
  }));
  return {
    positions: Object.assign({}, ...carried, ...heard.map(({ positions }) => positions)) as Shares,
    halts: Object.assign({}, ...heard.map(({ halts }) => halts)) as Record<string, boolean>,
    orders: model.rebalances.filter((rebalance) => rebalance.date === date).flatMap(({ orders }) => orders),
  };
}

export const isAwaited = ({ round }: ModelRebalance, sleeve?: Sleeve) =>
  !!sleeve &&
  !sleeve.out &&
  !sleeve.lists[round] &&
  (round === 0 || (sleeve.lists.length > 0 && !sleeve.finals.at(-1)));

/** The lists that may trade: its word, or an answer to the signal that came after it. */
export function mayTrade(sleeve?: Sleeve): Shares[] {
  if (!sleeve || sleeve.out || sleeve.lists.length === 0) return [{}];
  return sleeve.lists.slice(Math.min(sleeve.word, sleeve.lists.length - 1));
}

export const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
export const filledOf = ({ fills }: ModelOrder) => sum(fills.map(({ quantity }) => quantity));

/** The orders for a net, and whether the day's orders together would then break the limit. */
export function ordersFor(model: Model, date: string, net: Shares) {
  const day = dayOf(model, date);
  const orders: string[] = [];
  let breaks = false;
  for (const symbol of SYMBOLS.filter((symbol) => net[symbol])) {
    const earlier = day.orders.filter((order) => order.symbol === symbol);
    const cover =
      (day.positions[symbol] ?? 0) +
      sum(earlier.map((order) => (order.side === 'buy' ? filledOf(order) : -order.quantity)));
    const long = Math.max(0, Math.min(-net[symbol], cover));
    const sides = { buy: net[symbol], sell: long, sell_short: -net[symbol] - long };
    for (const [side, quantity] of Object.entries(sides))
      if (quantity > 0) orders.push(`${side} ${quantity} ${symbol}`);
    breaks ||= Math.abs(net[symbol]) + sum(earlier.map(({ quantity }) => quantity)) > MOST_SHARES;
  }
  return { orders, breaks };
}
