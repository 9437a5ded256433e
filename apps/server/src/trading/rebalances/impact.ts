import { type FrozenInputs, MAX_IMPACT } from '@netround/contract';

// The firm's coefficient is multiplied into each frozen asset's `impact`. So the planner, the audit replay and sealed
// clients of any version price a rebalance alike, and none needs to know of the coefficient.

type Impacts = Pick<FrozenInputs, 'assets' | 'impactCoefficient'>;

export function withCoefficient(assets: FrozenInputs['assets'], impactCoefficient: number): Impacts {
  if (impactCoefficient === 1) return { assets };
  return {
    assets: assets.map((asset) => ({ ...asset, impact: Math.min(MAX_IMPACT, asset.impact * impactCoefficient) })),
    impactCoefficient,
  };
}

/** The multiplier that an asset came with, from its frozen `impact`. Null if the cap may have cut the product. */
export const ownImpactIn =
  ({ impactCoefficient = 1 }: Impacts) =>
  (impact: number): number | null =>
    impactCoefficient > 1 && impact === MAX_IMPACT ? null : impact / impactCoefficient;
