/** A manager's trade list: weights of its own NAV, in the assets that its opening list named. */
export interface TradeList {
  /** The manager's NAV, in dollars. */
  readonly nav: number;
  /** Indices into the firm's assets. */
  readonly assets: Int32Array;
  readonly weights: Float64Array;
}

/** net = Σ λ x, in weights of the firm's NAV. The same lists in the same order give the same bits. */
export function netOf(firm: { nav: number; holdings: Float64Array }, lists: readonly TradeList[]): Float64Array {
  const net = new Float64Array(firm.holdings.length);
  for (const { nav, assets, weights } of lists) {
    const share = nav / firm.nav;
    for (let i = 0; i < assets.length; i++) net[assets[i]] += share * weights[i];
  }
  return net;
}

/** The entries of a firm-wide vector that belong to one manager's assets. */
export function gather(vector: Float64Array, assets: Int32Array): Float64Array {
  const picked = new Float64Array(assets.length);
  for (let i = 0; i < assets.length; i++) picked[i] = vector[assets[i]];
  return picked;
}

/** A new vector, entry by entry. It is several times as fast as a typed array's own `map`. */
export function vectorOf(length: number, entry: (j: number) => number): Float64Array {
  const vector = new Float64Array(length);
  for (let j = 0; j < length; j++) vector[j] = entry(j);
  return vector;
}
