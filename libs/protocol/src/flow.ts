import type { Firm } from './firm';
import type { Prices } from './signal';

/** The flow signal's stiffness is this many λ D², and its premium this many D² for each unit that must trade. */
export const FLOW = { stiffness: 16, premium: 5 } as const;

/** Each manager takes up to 5/16 of the forced net. More than this many would take it several times over. */
const MANAGERS_AT_FULL_PREMIUM = 4;

export const flowPremium = (adjustable: number): number =>
  FLOW.premium * Math.min(1, MANAGERS_AT_FULL_PREMIUM / adjustable);

/**
 * One round that prices only what must trade: the net of the final lists. It holds nothing of an optimiser's list. Its
 * anchor is 0, so each manager also goes only part of the way to its aim, as in Gârleanu and Pedersen (2013).
 */
export const flowPrices = (firm: Firm, forced: Float64Array, adjustable: number): Prices => ({
  rho: FLOW.stiffness,
  premium: forced.map((net, j) => flowPremium(adjustable) * firm.scale[j] * net),
  anchorless: true,
});
