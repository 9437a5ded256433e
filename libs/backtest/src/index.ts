export { type Backtest, type BacktestSummary, runBacktest } from './backtest';
export { loadConfig, type Override, parseOverride, resolveConfig } from './config/load';
export { prepareOutput, writeBacktest, writeStudy, writeTuning } from './report/write';
export { describeSetup, prepare, type Setup } from './setup';
export { runStudy, type StudySummary } from './study/study';
export type { RunOptions } from './threads/pool';
export { runTune, type TuneSummary } from './tune/tune';
export { showInterval } from './verdict';
