import { clamp } from '@netround/protocol';
import type { Charges } from '../charges';
import { hardLimits, type ManagerProblem } from '../problem';
import type { Solution } from '../solution';
import { absolute, between, chargeImpact, shortPart } from './atoms';
import { type Affine, ConicProgram, type Term } from './program';

/** Risk is stated in percent, so that its cone is about as large as the others. */
const PERCENT = 100;

export async function solveManagerConic(problem: ManagerProblem, charges: Charges): Promise<Solution> {
  const program = new ConicProgram();
  const { read } = addManager(program, problem, charges, 1);
  const { x, ...certificate } = await program.solve(`The problem of ${problem.name ?? 'the manager'}`);
  return { ...certificate, trade: read(x) };
}

/** Adds a manager's limits and `share` times its objective. Returns its trade's variables, and how to read their values. */
export function addManager(
  program: ConicProgram,
  problem: ManagerProblem,
  charges: Charges,
  share: number,
): { trade: number[]; read: (x: Float64Array) => Float64Array } {
  const { holdings, policy } = problem;
  const { lower, upper, leverage, short } = hardLimits(problem);
  const trade = Array.from(holdings, (_, i) =>
    program.variable(share * charges.slope[i], share * charges.curvature[i]),
  );
  const sizes: number[] = [];
  const shorts = trade.map((x, i) => {
    between(program, x, lower[i], upper[i]);
    if (policy.turnoverNorm === 'l1' || charges.spread[i] > 0 || charges.impact[i] > 0) {
      sizes[i] = absolute(program, x, 0, share * charges.spread[i]);
      chargeImpact(program, sizes[i], share * charges.impact[i]);
    }
    return shortPart(program, x, holdings[i], share * charges.shortRate[i]);
  });

  program.sumAtMost(shorts, short);
  if (leverage < Infinity) {
    // |w + x| = (w + x) + 2 max(0, −(w + x))
    const room = holdings.reduce((left, w) => left - w, leverage);
    program.nonNegative([room, ...times(trade, -1), ...times(shorts, -2)]);
  }
  if (policy.riskWeight > 0) addRisk(program, problem, trade, share);
  if (policy.turnoverWeight > 0) addTurnover(program, problem, trade, sizes, share);
  return { trade, read: (x) => Float64Array.from(trade, (v, i) => clamp(x[v], lower[i], upper[i]) + 0) };
}

function addRisk(program: ConicProgram, problem: ManagerProblem, trade: number[], share: number): void {
  const { holdings, policy, risk } = problem;
  const exposures = Array.from({ length: risk.factors }, (_, k): Affine => {
    const loading = (i: number): number => PERCENT * risk.loadings[i * risk.factors + k];
    const exposure = program.variable();
    const held = holdings.reduce((total, w, i) => total + loading(i) * w, 0);
    program.zero([held, [exposure, -1], ...trade.map((x, i): Term => [x, loading(i)])]);
    return [0, [exposure, 1]];
  });
  const specifics = trade.map((x, i): Affine => {
    const volatility = PERCENT * Math.sqrt(risk.specificVariance[i]);
    return [volatility * holdings[i], [x, volatility]];
  });
  const slack = program.variable((share * policy.riskWeight) / PERCENT);
  program.nonNegative([0, [slack, 1]]);
  program.normAtMost([...exposures, ...specifics], [PERCENT * policy.dailyRiskTarget, [slack, 1]]);
}

function addTurnover(
  program: ConicProgram,
  { policy }: ManagerProblem,
  trade: number[],
  sizes: number[],
  share: number,
): void {
  const sum = program.variable();
  program.zero([0, [sum, -1], ...times(trade, 1)]);
  const slack = program.variable(share * policy.turnoverWeight);
  program.nonNegative([0, [slack, 1]]);
  const room: Affine = [2 * policy.turnover, [slack, 1], [absolute(program, sum, 0, 0), -1]];
  if (policy.turnoverNorm === 'l1') return program.nonNegative([...room, ...times(sizes, -1)]);
  const entries = trade.map((x): Affine => [0, [x, 1]]);
  program.normAtMost(entries, room);
}

const times = (variables: number[], coefficient: number): Term[] => variables.map((v) => [v, coefficient]);
