import type { ManagerProblem } from '@netround/portfolio';
import {
  assertLimitsCanHold,
  breachesOf,
  defineFirm,
  type Firm,
  type FirmLimits,
  gather,
  type LocalManager,
  ProtocolError,
  runRebalance,
  type Settings,
  type Signal,
  signalFor,
  zUpdate,
} from '@netround/protocol';
import { range } from '../numbers';

/** ½ Σ stiffness · λ D² x² in place of the cost terms: the flow signal with nothing to hear. */
export function smoothSignal(firm: Firm, { nav, assets }: ManagerProblem, stiffness: number): Signal {
  const prices = { rho: stiffness, premium: new Float64Array(firm.assets.length) };
  return signalFor(firm, prices, { nav, assets, weights: new Float64Array(assets.length) });
}

/** The rounds of a firm of `lists` managers, in which all but this one hold nothing and trade nothing. */
export async function deafList(
  firm: Firm,
  settings: Settings,
  problem: ManagerProblem,
  manager: LocalManager,
  lists: number,
): Promise<Float64Array> {
  const silent = range(lists - 1).map(() => ({ nav: 0, assets: new Int32Array(), weights: new Float64Array() }));
  const own = { ...manager, assets: manager.assets.map((_, k) => k) };
  const { rounds, settlement } = await runRebalance(ownPart(firm, problem), settings, [own, ...silent]);
  return rounds[settlement.round].lists[0].weights;
}

/** The solver meets a limit to about 1e-6. */
const JUST_INSIDE = 1 - 1e-5;

/** A manager's share of the firm's leverage limit is the same multiple of its own NAV, and its solver can keep to it. */
export const leverageShare = ({ leverage = Infinity }: FirmLimits = {}): number => JUST_INSIDE * leverage;

/**
 * The list nearest to `trade`, in the norm of D, that keeps to the manager's share λ of each firm limit. When every
 * manager does, the net is within the limits. A list that no trade can bring inside is left as it is.
 */
export function withinShare(firm: Firm, problem: ManagerProblem, trade: Float64Array): Float64Array {
  const share = problem.nav / firm.nav;
  const part = withinReach(ownPart({ ...firm, costWeight: 0, borrowWeight: 0 }, problem, scaled(firm.limits, share)));
  const net = trade.map((x) => share * x);
  if (breachesOf(part, net).length === 0) return trade;
  return zUpdate(part, net, new Float64Array(net.length), part.scale).map((z) => z / share);
}

/** Prices can carry a firm to where no trade meets all its limits. That day trades without them, and counts as a breach. */
export function withinReach(firm: Firm): Firm {
  try {
    assertLimitsCanHold(firm);
    return firm;
  } catch (error) {
    if (error instanceof ProtocolError) return defineFirm({ ...firm, limits: undefined });
    throw error;
  }
}

/** The firm as it would be with this manager's assets and holdings only. Weights stay those of the whole firm's NAV. */
function ownPart(firm: Firm, { nav, assets, holdings }: ManagerProblem, limits?: FirmLimits): Firm {
  const own = {
    assets: Array.from(assets, (j) => firm.assets[j]),
    holdings: holdings.map((w) => (w * nav) / firm.nav),
  };
  return { ...defineFirm({ ...firm, ...own, limits }), scale: gather(firm.scale, assets) };
}

function scaled({ participation, turnover, leverage, exposures }: FirmLimits = {}, share: number): FirmLimits {
  const part = (limit?: number): number | undefined => limit && share * limit;
  return {
    participation: part(participation),
    turnover: part(turnover),
    leverage: part(leverage),
    exposures: exposures?.map(({ sector, min, max }) => ({ sector, min: part(min), max: part(max) })),
  };
}
