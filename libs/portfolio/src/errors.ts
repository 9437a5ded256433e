/** A scenario that cannot be read, or a problem that has no answer. The message names the field, symbol or manager. */
export class PortfolioError extends Error {
  override readonly name = 'PortfolioError';

  constructor(
    readonly code: 'invalid_scenario' | 'invalid_problem' | 'infeasible' | 'unsolved',
    message: string,
  ) {
    super(message);
  }
}
