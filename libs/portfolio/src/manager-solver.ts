import type { Signal } from '@netround/protocol';
import { type Charges, openingCharges, roundCharges } from './charges';
import { solveManagerConic } from './conic/manager';
import type { ManagerProblem } from './problem';
import type { Solution } from './solution';
import { Book } from './structured/book';
import { Dual } from './structured/dual';
import { Alone } from './structured/market';
import { maximise } from './structured/maximise';
import { Sleeve } from './structured/sleeve';
import { start, usualPriceOf, type WarmStart, warmStartOf } from './structured/start';

/** Solves one manager's problem through the rounds of one day. Each solve starts from the one before. */
export class ManagerSolver {
  /** How many of its solves were handed to Clarabel. */
  fallbacks = 0;
  private dual?: Dual;
  private usualPrice = 0;
  private warm?: WarmStart;

  /** `previous` is the same manager's solver of the day before, to start from. Its assets may differ. */
  constructor(
    readonly problem: ManagerProblem,
    previous?: ManagerSolver,
  ) {
    this.warm = previous?.warm;
  }

  /** The list that the manager would trade alone. */
  async open(): Promise<Solution> {
    return this.solve(openingCharges(this.problem));
  }

  /** The list that answers a round's signal. */
  async answer(signal: Signal): Promise<Solution> {
    return this.solve(roundCharges(this.problem, signal));
  }

  private solve(charges: Charges): Solution | Promise<Solution> {
    const isFirst = !this.dual;
    const dual = (this.dual ??= this.prepare(charges));
    const [sleeve] = dual.sleeves;
    sleeve.book.charges = charges;
    const certificate = maximise(dual, this.usualPrice, this.warm !== undefined);
    if (certificate) {
      if (isFirst) this.warm = warmStartOf(sleeve);
      return { ...certificate, trade: sleeve.book.trade.map((x) => x + 0) };
    }
    this.fallbacks++;
    this.dual = this.warm = undefined;
    return solveManagerConic(this.problem, charges);
  }

  private prepare(charges: Charges): Dual {
    const sleeve = new Sleeve(new Book(this.problem, charges), 1, 0, this.problem.risk.factors);
    this.usualPrice = usualPriceOf(this.problem);
    start(sleeve, this.usualPrice, this.warm);
    return new Dual([sleeve], new Alone(sleeve));
  }
}
