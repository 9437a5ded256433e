/**
 * Most assets are neither held nor worth trading, and stay so while their price moves by less than some margin. The
 * screen adds up a bound on how far prices have moved, and leaves such an asset out until its margin is used up:
 *
 *     |Δ price| ≤ ‖loadings‖ · Σ ‖Δy‖ + Σ |Δ surcharge|
 *
 * No answer changes, since an asset that is left out would have traded exactly 0.
 */
export class Screen {
  count = 0;
  /** Whether any asset has been left out since all were woken. */
  private isInUse = false;
  private factorTravel = 0;
  private commonTravel = 0;
  private lastBuying = 0;
  private lastSelling = 0;

  constructor(
    /** The first `count` entries are the assets that may be held or traded, in rising order. */
    readonly awake: Int32Array,
    /** Per asset: the length of its loadings, and the travel at which it must be looked at again. */
    private readonly lengths: Float64Array,
    private readonly alarms: Float64Array,
    private readonly lastFactorPrices: Float64Array,
  ) {}

  wakeAll(): void {
    const { awake } = this;
    this.isInUse = false;
    this.alarms.fill(0);
    this.factorTravel = this.commonTravel = 0;
    for (let i = 0; i < awake.length; i++) awake[i] = i;
    this.count = awake.length;
  }

  /** Moves to the factor prices y = μ e, and to these surcharges on a first unit bought and sold. */
  travel(mu: number, expected: Float64Array, buying: number, selling: number): void {
    const { awake, lengths, alarms, lastFactorPrices } = this;
    let squares = 0;
    for (let k = 0; k < expected.length; k++) {
      const change = mu * expected[k] - lastFactorPrices[k];
      squares += change * change;
      lastFactorPrices[k] = mu * expected[k];
    }
    const factor = (this.factorTravel += Math.sqrt(squares));
    this.commonTravel += Math.max(Math.abs(buying - this.lastBuying), Math.abs(selling - this.lastSelling));
    const common = this.commonTravel;
    this.lastBuying = buying;
    this.lastSelling = selling;
    if (!(factor + common < LONGEST_TRAVEL)) return this.wakeAll();
    if (!this.isInUse) return;

    let count = 0;
    for (let i = 0; i < awake.length; i++) if (lengths[i] * factor + common >= alarms[i]) awake[count++] = i;
    this.count = count;
  }

  /** Takes a change in the assets' own slopes out of their margins. */
  shift(before: Float64Array, after: Float64Array): void {
    const { alarms } = this;
    for (let i = 0; i < alarms.length; i++) alarms[i] -= Math.abs(after[i] - before[i]);
  }

  /** Leaves asset i out until its price may have moved by `margin`. */
  rest(i: number, margin: number): void {
    this.isInUse = true;
    this.alarms[i] = this.lengths[i] * this.factorTravel + this.commonTravel + margin;
  }
}

/** After a wild step the sums start again, before rounding can swallow a small move. */
const LONGEST_TRAVEL = 100;
