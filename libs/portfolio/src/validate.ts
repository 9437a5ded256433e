import type { Firm, Signal } from '@netround/protocol';
import { PortfolioError } from './errors';
import type { ManagerProblem } from './problem';

/** Refuses a problem whose vectors do not fit each other, or that is not convex. The error names the field. */
export function assertWellFormed(problem: ManagerProblem): void {
  const { name, holdings, risk, costs, policy } = problem;
  const size = holdings.length;
  check(name, 'holdings', holdings, size, -Infinity);
  check(name, 'alpha', problem.alpha, size, -Infinity);
  check(name, 'risk.loadings', risk.loadings, size * risk.factors, -Infinity);
  check(name, 'risk.specificVariance', risk.specificVariance, size, 0);
  check(name, 'costs.halfSpread', costs.halfSpread, size, 0);
  check(name, 'costs.impact', costs.impact, size, 0);
  check(name, 'costs.borrowRate', costs.borrowRate, size, 0);
  checkLength(name, 'untradable', problem.untradable.length, size);
  checkLength(name, 'assets', problem.assets.length, size);
  if (!Number.isFinite(problem.dailyRiskFreeRate)) refuse(name, 'dailyRiskFreeRate must be a finite number');
  if (!(problem.nav > 0 && problem.nav < Infinity)) refuse(name, `nav must be above zero, not ${problem.nav}`);
  if (policy.turnoverNorm !== 'l1' && policy.turnoverNorm !== 'l2')
    refuse(name, 'policy.turnoverNorm must be l1 or l2');
  for (const field of POLICY_NUMBERS) {
    if (policy[field] >= 0 && policy[field] < Infinity) continue;
    refuse(name, `policy.${field} must be a finite number, 0 or more, not ${policy[field]}`);
  }
}

export function assertFits({ premium, stiffness, anchor }: Signal, { name, holdings }: ManagerProblem): void {
  check(name, 'signal.premium', premium, holdings.length, -Infinity);
  check(name, 'signal.stiffness', stiffness, holdings.length, 0);
  check(name, 'signal.anchor', anchor, holdings.length, -Infinity);
}

/** Refuses a firm that is not convex, or managers whose assets are not distinct assets of that firm. */
export function assertJoinable(firm: Firm, managers: readonly ManagerProblem[]): void {
  const size = firm.assets.length;
  if (managers.length === 0) refuse(FIRM, 'there must be at least one manager');
  if (!(firm.nav > 0 && firm.nav < Infinity)) refuse(FIRM, `nav must be above zero, not ${firm.nav}`);
  for (const field of ['costWeight', 'borrowWeight'] as const) {
    if (firm[field] >= 0 && firm[field] < Infinity) continue;
    refuse(FIRM, `${field} must be a finite number, 0 or more, not ${firm[field]}`);
  }
  check(FIRM, 'holdings', firm.holdings, size, -Infinity);
  check(FIRM, 'costs.halfSpread', firm.costs.halfSpread, size, 0);
  check(FIRM, 'costs.impact', firm.costs.impact, size, 0);
  check(FIRM, 'costs.borrowRate', firm.costs.borrowRate, size, 0);

  const lastHolder = new Int32Array(size).fill(-1);
  managers.forEach(({ name, assets }, m) => {
    for (let i = 0; i < assets.length; i++) {
      const j = assets[i];
      if (!(j >= 0 && j < size)) refuse(name, `assets[${i}] is ${j}, but the firm's assets run from 0 to ${size - 1}`);
      if (lastHolder[j] === m) refuse(name, `assets[${i}] names ${firm.assets[j].symbol} a second time`);
      lastHolder[j] = m;
    }
  });
}

const FIRM = 'the firm';

// prettier-ignore
const POLICY_NUMBERS = [
  'leverage', 'concentration', 'short', 'turnover', 'dailyRiskTarget',
  'riskWeight', 'turnoverWeight', 'costWeight', 'borrowWeight',
] as const;

function check(name: string | undefined, field: string, values: Float64Array, length: number, least: number): void {
  checkLength(name, field, values.length, length);
  for (let i = 0; i < length; i++) {
    if (values[i] >= least && Number.isFinite(values[i])) continue;
    refuse(name, `${field}[${i}] must be a finite number${least === 0 ? ', 0 or more' : ''}, not ${values[i]}`);
  }
}

function checkLength(name: string | undefined, field: string, length: number, wanted: number): void {
  if (length !== wanted) refuse(name, `${field} has ${length} entries, but needs ${wanted}`);
}

function refuse(name: string | undefined, fault: string): never {
  throw new PortfolioError('invalid_problem', `In the problem of ${name ?? 'the manager'}, ${fault}.`);
}
