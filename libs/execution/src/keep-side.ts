import type { Instrument } from './lots';
import { groupBy, type RoundedLine } from './statement';

/** A net this near to closing a position closes it: a list in weights gives no exact count of shares. */
const HALF_A_SHARE = 0.5;

/** A firm that holds none counts as long, since it is a short sale that needs a borrow. */
const sideOf = (position: number): number => Math.sign(position) || 1;

/** The whole shares by which a net takes a position past zero. */
export const pastZero = ({ position }: Instrument, net: number): number =>
  Math.max(0, Math.ceil(-sideOf(position) * (position + net)));

/**
 * Where rounding alone would take a position through zero, gives back odd shares until it ends there. So selling all of
 * 150 shares in lots of 100 sells 150. The lines that were rounded furthest give first.
 */
export function keepSide(assets: readonly Instrument[], rounded: readonly RoundedLine[]): RoundedLine[] {
  const lines = rounded.map((line) => ({ ...line }));
  for (const [j, own] of groupBy(lines, ({ asset }) => asset)) {
    const { position } = assets[j];
    const side = sideOf(position);
    const total = (of: 'exact' | 'shares'): number => own.reduce((sum, line) => sum + line[of], 0);
    if (side * (position + total('exact')) < (position === 0 ? 0 : -HALF_A_SHARE)) continue;

    let over = pastZero(assets[j], total('shares'));
    const error = ({ exact, shares }: RoundedLine): number => side * (exact - shares);
    for (const line of own.toSorted((a, b) => error(b) - error(a))) {
      const back = Math.min(over, Math.max(0, Math.ceil(error(line))));
      line.shares += side * back;
      over -= back;
    }
  }
  return lines;
}
