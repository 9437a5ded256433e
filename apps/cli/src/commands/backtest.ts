import { Command } from 'commander';
import type { BacktestSummary } from '@netround/backtest';
import { toCount, toNumber } from '../options';
import { percent, table } from '../output';
import { type StudyFlags, toList, withStudyOptions } from './backtest-options';

interface Flags extends StudyFlags {
  readonly protocols?: string[];
  readonly costWeight?: number;
  readonly rho?: number;
  readonly managers?: number;
}

export const backtest = withStudyOptions(
  new Command('backtest')
    .description('Compares trading alone, in rounds and jointly over a history of prices.')
    .option(
      '--protocols <list>',
      'independent, smooth, deaf:K, admm:K, flow, flexible:K or joint (default: independent,joint,admm:2,admm:5)',
      toList,
    )
    .option('--cost-weight <x>', 'how much trading cost counts against return (default: 0.15)', toNumber)
    .option('--rho <x>', 'the penalty; larger moves the lists less (default: 10)', toNumber)
    .option('--managers <n>', 'how many managers to draw (default: 4)', toCount),
).action(async (flags: Flags) => {
  const { runBacktest, writeBacktest } = await import('@netround/backtest');
  const { conduct } = await import('./backtest-run');
  const { protocols, costWeight, rho, managers } = flags;
  const overrides = Object.entries({ protocols, costWeight, rho, managers });
  await conduct({ run: runBacktest, write: writeBacktest, describe }, flags, overrides);
});

function describe({ protocols, baseline, verdict }: BacktestSummary): string {
  const figures = table(
    ['Firm, a year', 'Return', 'Volatility', 'Return/vol', 'Sharpe', 'Trading cost'],
    [...new Set([...protocols, baseline ?? protocols[0]])].map((row) => [
      row.name,
      percent(row.return, 2),
      percent(row.volatility, 2),
      row.returnOverVolatility.toFixed(2),
      row.sharpe.toFixed(2),
      percent(row.cost, 2),
    ]),
  );
  return verdict ? `${verdict}\n${figures}` : figures;
}
