import type { FirmLimits } from '@netround/protocol';
import { firmOf } from '../scenario/build';
import type { Scenario } from '../scenario/schema';
import { simulate } from '../simulate';
import { type Dice, limitsAround } from './random';

/** Adds limits that the managers can meet: they leave 3% to 30% of room around the joint optimum of a warier firm. */
export async function withFeasibleLimits(roll: Dice, scenario: Scenario): Promise<Scenario> {
  const wary = { ...scenario, firm: { ...scenario.firm, costWeight: 3 * scenario.firm.costWeight } };
  const net = Float64Array.from((await simulate(wary, { method: 'joint' })).final.net);
  const limits = limitsAround(roll, firmOf(scenario), net, () => roll.between(0.03, 0.3));
  return { ...scenario, firm: { ...scenario.firm, limits } };
}

/** How far lists are past the firm's limits, at worst. Worked in dollars, without the planner's own code. */
export function excessOver({ firm, assets, managers }: Scenario, trades: Record<string, number[]>) {
  const {
    participation = Infinity,
    turnover = Infinity,
    leverage = Infinity,
    exposures = [],
  }: FirmLimits = firm.limits ?? {};
  const nav = managers.reduce((total, manager) => total + manager.nav, 0);
  const rows = assets.map((asset) => {
    let [traded, held] = [0, 0];
    for (const { name, nav, symbols, weights } of managers) {
      const i = symbols.indexOf(asset.symbol);
      if (i < 0) continue;
      traded += nav * trades[name][i];
      held += nav * (weights[i] + trades[name][i]);
    }
    return { ...asset, traded, held };
  });
  const weight = (each: (row: (typeof rows)[number]) => number) =>
    rows.reduce((total, row) => total + each(row), 0) / nav;
  return Math.max(
    ...rows.map(({ traded, dollarVolume }) => (traded === 0 ? 0 : Math.abs(traded) / dollarVolume - participation)),
    weight(({ traded }) => Math.abs(traded)) - turnover,
    weight(({ held }) => Math.abs(held)) - leverage,
    ...exposures.flatMap(({ sector, min = -Infinity, max = Infinity }) => {
      const exposure = weight((row) => (row.sector === sector ? row.held : 0));
      return [min - exposure, exposure - max];
    }),
  );
}
