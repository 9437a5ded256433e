import type { RealisedCost } from '@netround/contract';
import type { Estimate, Shortfall } from '@netround/execution';

/** Costs within a two-hundredth of a basis point print alike, and are called the same. */
const SAME = 5e-7;

export const realisedOf = (nav: number, { dollars, filled }: Shortfall) => ({
  nav,
  realised: dollars.toNumber() / nav,
  realisedDollars: dollars.toDecimalPlaces(2).toNumber() || 0,
  filled,
});

/** The realised cost beside the model's, and in words whether cooperating helped. */
export function costReport(nav: number, { alone, together }: Estimate, shortfall: Shortfall): RealisedCost {
  const realised = realisedOf(nav, shortfall);
  const saving = alone - together;
  const expected =
    saving > SAME
      ? `By the model, trading together saves ${basisPoints(saving)} of NAV against trading alone.`
      : saving < -SAME
        ? `Cooperating did not lower this cost: by the model, it is ${basisPoints(-saving)} of NAV more than trading alone.`
        : 'By the model, trading together costs the same as trading alone.';
  return { ...realised, alone, together, verdict: `${expected} ${outcome(alone, realised)}` };
}

function outcome(alone: number, { realised, filled }: Pick<RealisedCost, 'realised' | 'filled'>): string {
  if (filled < 1)
    return `Only ${Math.floor(filled * 100 + 1e-9)}% has traded, so the realised cost does not compare yet.`;
  const gap = realised - alone;
  if (Math.abs(gap) <= SAME) return 'The realised cost equals the estimate for trading alone.';
  return `The realised cost is ${basisPoints(Math.abs(gap))} ${gap > 0 ? 'above' : 'below'} the estimate for trading alone.`;
}

const basisPoints = (fraction: number): string => `${(fraction * 1e4).toFixed(2)} bp`;
