import type { Signal } from '@netround/protocol';
import { bareCharges, type Charges, openingCharges, roundCharges } from './charges';
import { solveManagerConic } from './conic/manager';
import type { ManagerProblem } from './problem';
import type { Solution } from './solution';
import { AssetProblems } from './structured/asset-problems';
import { Dual } from './structured/dual';
import { Alone } from './structured/market';
import { maximise } from './structured/maximise';
import { Sleeve } from './structured/sleeve';
import { start, usualPriceOf, type WarmStart } from './structured/start';
import { assertFits, assertWellFormed } from './validate';

/** Solves one manager's problem through the rounds of one day. Each solve starts from the one before. */
export class ManagerSolver {
  /** How many of its solves were handed to Clarabel. */
  fallbacks = 0;
  private dual?: Dual;
  private warm?: WarmStart;
  /** The rounds take turns with two slopes, so that each can be compared with the one before. */
  private rounds?: [last: Charges, spent: Charges];
  private wasRound = false;

  /** `previous` is the same manager's solver of the day before, to start from. Its assets may differ. */
  constructor(
    readonly problem: ManagerProblem,
    previous?: ManagerSolver,
  ) {
    assertWellFormed(problem);
    this.warm = previous?.warm;
  }

  /** The list that the manager would trade alone. */
  async open(): Promise<Solution> {
    return this.solve(openingCharges(this.problem), false);
  }

  /** The list that answers a round's signal. */
  async answer(signal: Signal): Promise<Solution> {
    assertFits(signal, this.problem);
    if (!this.rounds) {
      const bare = bareCharges(this.problem);
      this.rounds = [bare, { ...bare, slope: new Float64Array(bare.slope.length) }];
    }
    const [last, spent] = this.rounds;
    this.rounds = [roundCharges(this.problem, signal, spent), last];
    return this.solve(this.rounds[0], true);
  }

  private solve(charges: Charges, isRound: boolean): Solution | Promise<Solution> {
    const isFirst = !this.dual;
    const dual = (this.dual ??= this.prepare(charges));
    const [sleeve] = dual.sleeves;
    sleeve.problems.charge(charges);
    const isLikeLast = isRound && this.wasRound && !isFirst;
    this.wasRound = isRound;
    const certificate = maximise(dual, isLikeLast ? 'hot' : this.warm ? 'warm' : 'cold');
    if (certificate) {
      // Tomorrow's opening is most like today's, not like today's last round.
      if (isFirst) this.warm = sleeve.multipliers.slice();
      const { status, solver, gap, iterations } = certificate;
      return { status, solver, gap, iterations, trade: sleeve.problems.trade.slice() };
    }
    const wasCold = isFirst && !this.warm;
    this.dual = this.warm = undefined;
    // A start that is far from today's answer can stall where a cold one would not.
    if (!wasCold) return this.solve(charges, isRound);
    this.fallbacks++;
    return solveManagerConic(this.problem, charges);
  }

  private prepare(charges: Charges): Dual {
    const sleeve = new Sleeve(new AssetProblems(this.problem, charges), 1, 0, this.problem.risk.factors);
    const usualPrice = usualPriceOf(this.problem);
    start(sleeve, usualPrice, this.warm);
    return new Dual([sleeve], new Alone(sleeve), usualPrice);
  }
}
