import { type Breach, SLACK } from '@netround/protocol';
import { dayBreaches } from './day';
import { keepSide, pastZero } from './keep-side';
import { ticket } from './lottery';
import { type TradingContext, groupBy, netShares, type RoundedLine } from './statement';

/** Mending one limit can strain another, so the limits are looked at again this many times. */
const PASSES = 4;

export interface CheckedLines {
  readonly lines: readonly RoundedLine[];
  /** The assets in which a line was rounded toward a limit, and not to its nearest lot. */
  readonly nudged: readonly number[];
  /** Every limit that the lines' net breaks. */
  readonly breaches: readonly Breach[];
  /** Those of them that nobody has accepted. */
  readonly unaccepted: readonly Breach[];
}

const keyOf = ({ limit, symbol, sector, bound }: Breach): string => JSON.stringify([limit, symbol, sector, bound]);

/**
 * Checks the firm's limits on the rounded net. Where rounding alone breaks one, lines that were rounded against it are
 * rounded the other way, so each stays within a lot of what its manager asked for. A breach in `accepted` is accepted
 * at its size and no further, whether the rest comes from rounding or, say, from a hedge that was left out.
 */
export function withinLimits(
  context: TradingContext,
  rounded: readonly RoundedLine[],
  accepted: readonly Breach[],
  seed: string,
): CheckedLines {
  const { assets } = context;
  const broken = (lines: readonly RoundedLine[]): Breach[] => dayBreaches(context, netShares(assets, lines));
  const excesses = (breaches: readonly Breach[]) => new Map(breaches.map((breach) => [keyOf(breach), breach.excess]));
  const unrounded = excesses(broken(rounded.map((line) => ({ ...line, shares: line.exact }))));
  const allowed = excesses(accepted);
  const beyond = (key: string, excess = 0): number => excess - (allowed.get(key) ?? 0);

  // A line that closes a position is no whole lot, and is not moved by one.
  const lines = keepSide(assets, rounded).map((line, i) => ({
    ...line,
    isNudged: false,
    isFixed: line.shares !== rounded[i].shares,
  }));
  for (let pass = 0; pass < PASSES; pass++) {
    const byRounding = broken(lines)
      .map((breach) => ({ ...breach, excess: beyond(keyOf(breach), breach.excess) }))
      .filter((breach) => breach.excess > SLACK && beyond(keyOf(breach), unrounded.get(keyOf(breach))) <= SLACK);
    if (byRounding.length === 0) break;
    mend(context, lines, byRounding, seed);
  }
  const breaches = broken(lines);
  return {
    lines,
    nudged: [...new Set(lines.filter(({ isNudged }) => isNudged).map(({ asset }) => asset))],
    breaches,
    unaccepted: breaches.filter((breach) => beyond(keyOf(breach), breach.excess) > SLACK),
  };
}

type OpenLine = Omit<RoundedLine, 'shares'> & { shares: number; isNudged: boolean; isFixed: boolean };

/** Rounds lines the other way until each breach is covered, first those that were nearest to half a lot. */
function mend(context: TradingContext, lines: OpenLine[], breaches: readonly Breach[], seed: string): void {
  const { firm, assets } = context;
  const net = netShares(assets, lines);
  const candidates = lines
    .filter(({ isNudged, isFixed, shares, exact }) => !isNudged && !isFixed && shares !== exact)
    .map((line) => ({
      line,
      error: Math.abs(line.shares - line.exact) / assets[line.asset].lotSize,
      draw: ticket(seed, assets[line.asset].symbol, line.managerId),
    }))
    .sort((a, b) => b.error - a.error || a.draw - b.draw)
    .map(({ line }) => line);
  const bySymbol = groupBy(candidates, ({ asset }) => assets[asset].symbol);

  for (const breach of breaches) {
    let { excess } = breach;
    for (const line of breach.symbol === undefined ? candidates : (bySymbol.get(breach.symbol) ?? [])) {
      if (excess <= SLACK) break;
      const { asset: j } = line;
      if (line.isNudged || (breach.sector !== undefined && firm.assets[j].sector !== breach.sector)) continue;
      const step = Math.sign(line.exact - line.shares) * assets[j].lotSize;
      const relief = strain(context, breach, j, net[j]) - strain(context, breach, j, net[j] + step);
      const opensOtherSide = pastZero(assets[j], net[j]) === 0 && pastZero(assets[j], net[j] + step) > 0;
      if (relief <= 0 || opensOtherSide) continue;
      line.shares += step;
      line.isNudged = true;
      net[j] += step;
      excess -= relief;
    }
  }
}

/** What a net of `shares` in asset `j` adds to a breach, in its limit's unit. */
function strain({ firm, assets }: TradingContext, { limit, value, bound }: Breach, j: number, shares: number): number {
  const { price, position } = assets[j];
  switch (limit) {
    case 'participation':
      return (Math.abs(shares) * price) / firm.assets[j].dollarVolume;
    case 'turnover':
      return (Math.abs(shares) * price) / firm.nav;
    case 'leverage':
      return (Math.abs(position + shares) * price) / firm.nav;
    case 'exposure':
      return (Math.sign(value - bound) * shares * price) / firm.nav;
  }
}
