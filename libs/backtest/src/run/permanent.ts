import type { Firm } from '@netround/protocol';

/**
 * Leaves a share π of the impact in the price, as in Guéant (2014). A firm that has bought Q of a stock in all has
 * moved its price by 1.5 π κ √Q for good, so buying z more costs π κ (|Q + z|^1.5 − |Q|^1.5) in place of π κ |z|^1.5.
 * A first trade costs what it did, and no spreading over days avoids this part. Holdings keep their historical prices.
 */
export class PermanentImpact {
  /** How far the firm's trades have moved each price, as a fraction of it. */
  private readonly moved: Float64Array;

  constructor(
    private readonly share: number,
    assets: number,
  ) {
    this.moved = new Float64Array(assets);
  }

  /** Trades `net`, and gives what each unit bought pays, and each unit sold earns, beyond the model's temporary cost. */
  trade({ costs }: Firm, net: Float64Array): Float64Array {
    return this.moved.map((moved, j) => {
      const [kappa, z] = [this.share * costs.impact[j], net[j]];
      if (kappa === 0 || Math.abs(z) < DUST) return moved;
      // Q is what would have moved the price this far at today's κ.
      const before = Math.sign(moved) * (moved / (1.5 * kappa)) ** 2;
      const after = before + z;
      this.moved[j] = Math.sign(after) * 1.5 * kappa * Math.sqrt(Math.abs(after));
      return (kappa * (Math.abs(after) ** 1.5 - Math.abs(before) ** 1.5 - Math.abs(z) ** 1.5)) / z;
    });
  }
}

/** Below this a net is rounding, and dividing by it would be too. */
const DUST = 1e-12;
