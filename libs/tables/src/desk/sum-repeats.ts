import { Decimal } from 'decimal.js';
import type { Report } from '../errors';

interface Amount {
  readonly symbol: string;
  readonly amount: number;
  readonly row: number;
}

/** One amount for each symbol, on its first row. Sums in decimal, so that 0.1, 0.2 and -0.3 come to nothing. */
export function sumRepeats<Line extends Amount>(lines: readonly Line[], report: Report): Line[] {
  const bySymbol = new Map<string, Line[]>();
  for (const line of lines) if (!bySymbol.get(line.symbol)?.push(line)) bySymbol.set(line.symbol, [line]);

  return [...bySymbol.values()].map((repeats) => {
    if (repeats.length === 1) return repeats[0];
    const amount = repeats.reduce((sum, line) => sum.plus(line.amount), new Decimal(0)).toNumber();
    const rows =
      repeats
        .slice(0, 10)
        .map((line) => line.row)
        .join(', ') + (repeats.length > 10 ? ' and more' : '');
    report.warn(`${repeats[0].symbol} is on rows ${rows}, which are summed to ${amount}`);
    return { ...repeats[0], amount };
  });
}
