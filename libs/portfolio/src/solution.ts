/** How a solve ended. One that cannot end in an answer throws a `PortfolioError`. */
export interface Certificate {
  /** `inaccurate` when even Clarabel had to loosen its tolerance. */
  readonly status: 'optimal' | 'inaccurate';
  /** `clarabel` when the structured solver could not certify an answer, or was not meant for the problem. */
  readonly solver: 'structured' | 'clarabel';
  /** A bound on how far the objective is above its minimum, as a fraction of NAV. */
  readonly gap: number;
  readonly iterations: number;
}

export interface Solution extends Certificate {
  /** x, in weights of the manager's NAV and in its own order of assets. */
  readonly trade: Float64Array;
}

export interface JointSolution extends Certificate {
  /** Each manager's trade, in the order given. */
  readonly trades: readonly Float64Array[];
  /** Σ λ x, in the firm's order of assets. */
  readonly net: Float64Array;
}
