import type { Firm } from './firm';
import { aimOf } from './limits/feasibility';
import type { Pressure } from './limits/pressure';
import { vectorOf } from './lists';
import type { Prices } from './signal';
import { zUpdate } from './z-update';

/** Algorithm 1 of the paper in price form, with y = D u and h = (ρ/M) D². */
export interface AdmmState {
  /** M, the number of managers who opened. */
  readonly managers: number;
  /** Σ λ x, from the latest lists. */
  readonly net: Float64Array;
  /** z, the net that the firm would like. */
  readonly target: Float64Array;
  /** y, the running price of each asset. */
  readonly dual: Float64Array;
}

export interface Residuals {
  /** ‖D (net − z)‖: how far the lists are from the firm's target. */
  readonly primal: number;
  /** (ρ/M) ‖D (z − previous z)‖: how far that target still moves. */
  readonly dual: number;
}

/** Initialisation: the opening's net, with z⁰ = 0 and u⁰ = 0. */
export function start(net: Float64Array, managers: number): AdmmState {
  return { managers, net, target: new Float64Array(net.length), dual: new Float64Array(net.length) };
}

/** Step 1, the broadcast: premium = y + h (net − z). */
export function broadcast(firm: Firm, state: AdmmState, rho: number): Prices {
  const { net, target, dual } = state;
  const h = penalty(firm, state, rho);
  return { rho, premium: vectorOf(net.length, (j) => dual[j] + h[j] * (net[j] - target[j])) };
}

/** Step 2, the gathered update: z ← argmin g(z) − y z + h/2 (z − net)², then y ← y + φ h (net − z). */
export function advance(firm: Firm, state: AdmmState, net: Float64Array, { rho, phi, margin }: Pressure): AdmmState {
  const h = penalty(firm, state, rho);
  const target = zUpdate(firm, net, state.dual, h, aimOf(firm, margin));
  const dual = vectorOf(net.length, (j) => state.dual[j] + phi * h[j] * (net[j] - target[j]));
  return { ...state, net, target, dual };
}

export function residuals(firm: Firm, before: AdmmState, after: AdmmState, rho: number): Residuals {
  const distance = (a: Float64Array, b: Float64Array): number => {
    let total = 0;
    for (let j = 0; j < a.length; j++) total += firm.scale[j] * (a[j] - b[j]) * (a[j] - b[j]);
    return Math.sqrt(total);
  };
  return {
    primal: distance(after.net, after.target),
    dual: (rho / Math.max(1, after.managers)) * distance(after.target, before.target),
  };
}

/** A price (premium or y) in the paper's scaling: ℓ = premium / D and u = y / D. */
export const inPaperUnits = (firm: Firm, price: Float64Array): Float64Array =>
  price.map((value, j) => value / Math.sqrt(firm.scale[j]));

const penalty = (firm: Firm, state: AdmmState, rho: number): Float64Array =>
  vectorOf(firm.scale.length, (j) => (rho / state.managers) * firm.scale[j]);
