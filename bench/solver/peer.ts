import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { ManagerProblem } from '@netround/portfolio';
import type { Firm } from '@netround/protocol';
import { bareCharges, type Charges } from '../../libs/portfolio/src/charges';
import { python } from '../python';

/** Times are in milliseconds of processor time. */
export interface PeerAnswer {
  readonly total: number;
  readonly solver: number;
  /** The most memory that the peer's process has held so far. */
  readonly megabytes: number;
  readonly trades: number[][];
}

/** CVXPY with native Clarabel, in a Python process that stays up between solves. */
export class Peer {
  private readonly child = spawn(python(), [join('bench', 'solver', 'peer.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
  private readonly lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();

  manager(kind: 'opening' | 'round', problem: ManagerProblem, charges: Charges): Promise<PeerAnswer> {
    const { slope, ...others } = charges;
    return this.ask({
      kind,
      policies: [shapeOf(problem)],
      values: { ...valuesOf(problem, 0), ...others, slope0: slope },
    });
  }

  joint(firm: Firm, managers: ManagerProblem[]): Promise<PeerAnswer> {
    const { nav, costs, costWeight, borrowWeight, holdings, region } = firm;
    const values = {
      held: holdings,
      spread: costs.halfSpread.map((rate) => costWeight * rate),
      impact: costs.impact.map((rate) => costWeight * rate),
      shortRate: costs.borrowRate.map((rate) => borrowWeight * rate),
    };
    managers.forEach((problem, m) => {
      const share = problem.nav / nav;
      const slope = bareCharges(problem).slope.map((each) => share * each);
      Object.assign(values, valuesOf(problem, m), { [`share${m}`]: share, [`slope${m}`]: slope });
    });
    // JSON writes a limit that is not set, which is infinite, as null.
    const limits = { turnover: region.turnover, leverage: region.leverage, sectors: region.sectors };
    const assets = managers.map((problem) => problem.assets);
    return this.ask({ kind: 'joint', policies: managers.map(shapeOf), assets, limits, values });
  }

  close(): void {
    this.child.stdin.end();
  }

  private async ask(request: object): Promise<PeerAnswer> {
    const asList = (_: string, value: unknown): unknown =>
      ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value;
    this.child.stdin.write(`${JSON.stringify(request, asList)}\n`);
    const line = await this.lines.next();
    if (line.done) throw new Error('The Python peer stopped.');
    return JSON.parse(line.value) as PeerAnswer;
  }
}

/** The part of a policy that is compiled into the peer's problem. */
const shapeOf = ({ policy: { dailyRiskTarget, costWeight, borrowWeight, ...shape } }: ManagerProblem): object => shape;

const valuesOf = ({ holdings, risk, policy }: ManagerProblem, m: number): object => ({
  [`holdings${m}`]: holdings,
  [`loadings${m}`]: Array.from(holdings, (_, i) => risk.loadings.subarray(i * risk.factors, (i + 1) * risk.factors)),
  [`specific${m}`]: risk.specificVariance.map(Math.sqrt),
  [`target${m}`]: policy.dailyRiskTarget,
});
