import type { Firm } from './firm';
import { gather, type TradeList } from './lists';

/**
 * What a manager is told for a round, in the order of its own assets. It answers with the x that minimises
 *
 *     f(x) + Σ premium · x + ½ Σ stiffness · (x − anchor)²
 *
 * where f is its objective without its own trading and borrow costs.
 */
export interface Signal {
  readonly premium: Float64Array;
  readonly stiffness: Float64Array;
  readonly anchor: Float64Array;
}

/** The part of a round's signals that is common to all managers. */
export interface Prices {
  /** Dℓ in the paper: what each unit bought costs, and each unit sold earns, as a fraction of its value. */
  readonly premium: Float64Array;
  readonly rho: number;
  /** The anchor is 0, and not the manager's last list. */
  readonly anchorless?: true;
}

/** One manager's view of the prices: stiffness = ρ λ D², anchored at its last list. */
export function signalFor(firm: Firm, prices: Prices, last: TradeList): Signal {
  const weight = (prices.rho * last.nav) / firm.nav;
  const stiffness = gather(firm.scale, last.assets);
  for (let i = 0; i < stiffness.length; i++) stiffness[i] *= weight;
  const anchor = prices.anchorless ? new Float64Array(stiffness.length) : last.weights;
  return { premium: gather(prices.premium, last.assets), stiffness, anchor };
}
