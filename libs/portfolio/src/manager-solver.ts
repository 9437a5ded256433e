import type { Signal } from '@netround/protocol';
import { openingCharges, roundCharges } from './charges';
import { solveManagerConic } from './conic/manager';
import type { ManagerProblem } from './problem';
import type { Solution } from './solution';

/** Solves one manager's problem through the rounds of one day. */
export class ManagerSolver {
  /** How many of its solves were handed to Clarabel. */
  fallbacks = 0;

  /** `previous` is the same manager's solver of the day before, to start from. Its assets may differ. */
  constructor(
    readonly problem: ManagerProblem,
    _previous?: ManagerSolver,
  ) {}

  /** The list that the manager would trade alone. */
  open(): Promise<Solution> {
    this.fallbacks++;
    return solveManagerConic(this.problem, openingCharges(this.problem));
  }

  /** The list that answers a round's signal. */
  answer(signal: Signal): Promise<Solution> {
    this.fallbacks++;
    return solveManagerConic(this.problem, roundCharges(this.problem, signal));
  }
}
