/** What trading needs to know of an asset. */
export interface Instrument {
  readonly symbol: string;
  /** The reference price, in dollars. */
  readonly price: number;
  /** The firm's net holding, in shares. */
  readonly position: number;
  readonly lotSize: number;
}

/**
 * A weight of `nav` in shares, unrounded. A list sent in shares comes back from weights a few bits off, and
 * fifteen digits undo that, so that 150 shares are exactly one and a half lots of 100.
 */
export const exactShares = (weight: number, nav: number, { price }: Instrument): number =>
  Number(((weight * nav) / price).toPrecision(15));

/** The nearest whole lots, in shares. A half goes away from zero, so that a buyer and a seller of one size still cross. */
export const wholeLots = (shares: number, { lotSize }: Instrument): number =>
  Math.sign(shares) * Math.round(Math.abs(shares) / lotSize) * lotSize || 0;

/** A net in shares, as weights of `nav`. */
export const weightsOf = (assets: readonly Instrument[], shares: Float64Array, nav: number): Float64Array =>
  shares.map((quantity, j) => (quantity * assets[j].price) / nav);
