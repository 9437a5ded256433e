/** Input that a backtest cannot run on. The message names the file and row, or the setting, at fault. */
export class BacktestError extends Error {
  override readonly name = 'BacktestError';
}
