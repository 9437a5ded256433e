// What a firm's day should come to, by the rules alone. It shares no code with the service.

export const DATES = ['2026-03-02', '2026-03-03'];
export const SYMBOLS = ['AAA', 'BBB'];
export const MANAGERS = [0, 1, 2];

/** The participation limit, in shares. One rebalance cannot reach it, and two can. */
export const MOST_SHARES = 2000;
export const LARGEST_LINE = 600;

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
}

/** Plain data, so that a backup is a copy of it. */
export interface Model {
  active: boolean[];
  isHeld: boolean;
  /** What was said of each date, oldest first. */
  said: { date: string; by?: string; positions: Shares; halts: Record<string, boolean> }[];
  rebalances: ModelRebalance[];
}

export const newModel = (): Model => ({ active: MANAGERS.map(() => true), isHeld: false, said: [], rebalances: [] });

export const isLive = ({ stage }: ModelRebalance) => ['open', 'needs_review', 'completed'].includes(stage);

export function dayOf({ said, rebalances }: Model, date: string) {
  const cancelled = rebalances.filter(({ stage }) => stage === 'cancelled').map(({ id }) => id);
  const heard = said.filter((notice) => notice.date === date && !cancelled.includes(notice.by!));
  return {
    positions: Object.assign({}, ...heard.map(({ positions }) => positions)) as Shares,
    halts: Object.assign({}, ...heard.map(({ halts }) => halts)) as Record<string, boolean>,
    orders: rebalances.filter((rebalance) => rebalance.date === date).flatMap(({ orders }) => orders),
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
