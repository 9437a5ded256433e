import type { Firm } from './firm';
import type { Prices } from './signal';

/** The flow signal's stiffness is this many λ D², and its managers share a premium of this many D² for each unit that must trade. */
export const FLOW = { stiffness: 16, premium: 20 } as const;

/** Each manager takes up to premium / stiffness of the forced net, so the premium falls as more of them answer. */
export const flowPremium = (adjustable: number): number => Math.min(FLOW.stiffness, FLOW.premium / adjustable);

/**
 * One round that prices only what must trade: the net of the final lists. It holds nothing of an optimiser's list. Its
 * anchor is 0, so each manager also goes only part of the way to its aim, as in Gârleanu and Pedersen (2013).
 */
export const flowPrices = (firm: Firm, forced: Float64Array, adjustable: number): Prices => ({
  rho: FLOW.stiffness,
  premium: forced.map((net, j) => flowPremium(adjustable) * firm.scale[j] * net),
  anchorless: true,
});
