import type { Outcome, Scenario, Simulation } from '@netround/portfolio';
import { basisPoints, dollars, percent, table } from '../output';
import { describeResult } from '../watch';

/** A simulation as tables for people. */
export function describeSimulation({ tradeDate, assets, firm }: Scenario, simulation: Simulation): string {
  const { nav, managers, fallbacks } = simulation;
  const own = managers.map(({ name, alone, together }) => [name, basisPoints(alone), basisPoints(together)]);
  const parts = [
    `${tradeDate}: ${count(assets, 'asset')}, ${count(managers, 'manager')}, ${dollars(nav)} in all.`,
    describeRounds(simulation, firm.limits !== undefined),
    describeFinal(simulation),
    table(['Estimated cost, of own NAV', 'Alone', 'Together'], own),
  ];
  if (fallbacks > 0) parts.push(`Solves handed to Clarabel: ${fallbacks}.`);
  return parts.join('\n\n');
}

const count = ({ length }: readonly unknown[], noun: string): string => `${length} ${noun}${length === 1 ? '' : 's'}`;

function describeRounds({ rounds, final, joint }: Simulation, hasLimits: boolean): string {
  const figures = ({ cost, firmObjective }: Pick<Outcome, 'cost' | 'firmObjective'>): string[] => [
    basisPoints(cost),
    `${(firmObjective * 1e4).toFixed(4)} bp`,
  ];
  const rows = rounds.map(({ round, residuals, shareOfGain, breaches, ...outcome }) => [
    `${round === 0 ? 'Opening' : round}${round === final.round ? ' (trades)' : ''}`,
    ...figures(outcome),
    residuals.primal.toExponential(1),
    round === 0 ? '' : residuals.dual.toExponential(1),
    shareOfGain === null ? '' : percent(shareOfGain),
    breaches.length,
  ]);
  const hasGain = rounds[0].shareOfGain !== null;
  if (joint) rows.push(['Joint optimum', ...figures(joint), '', '', hasGain ? percent(1) : '', 0]);

  const head = ['Round', 'Cost', "Firm's objective", 'Primal residual', 'Dual residual', 'Share of gain', 'Breaches'];
  const shown = <Cell>(row: Cell[]): Cell[] => (hasLimits ? row : row.slice(0, -1));
  const lines = [table(shown(head), rows.map(shown)), 'A lower objective is better.'];
  if (!joint) lines.push("No joint optimum was found: the managers' own limits may leave no way to meet the firm's.");
  else if (!hasGain) lines.push('The joint optimum is no better than the opening, so there is no gain to share.');
  return lines.join('\n');
}

function describeFinal({ nav, cost, rounds, final }: Simulation): string {
  if (final.round === null) {
    return `The joint optimum costs an estimated ${dollars(cost.final * nav)}, against ${dollars(cost.opening * nav)} for plain netting.`;
  }
  const { round, reason, shadowRound, breaches } = final;
  const why = {
    best_bound: "no other round within the limits has a better bound on the firm's objective",
    last_round: 'it was the last',
    shadow_mode: 'this is shadow mode',
    least_breach: "every round breaks the firm's limits, and it breaks them least",
  };
  const explanation = `${round === 0 ? 'The opening' : `Round ${round}`} trades, because ${why[reason]}.`;
  const savings = {
    netting: cost.alone - cost.opening,
    crossing: cost.unnetted - cost.opening,
    isCrossingAtLeast: false,
    rounds: cost.opening - cost.final,
    alphaGivenUp: rounds[round].managersBound!,
    shadowAlphaGivenUp: shadowRound === undefined ? null : rounds[shadowRound].managersBound!,
    shadow: shadowRound === undefined ? null : cost.opening - rounds[shadowRound].cost,
  };
  const settlement = { round, reason, explanation };
  return describeResult({ status: 'completed', nav, cost, savings, settlement, breaches, note: null });
}
