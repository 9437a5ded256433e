import { Command } from 'commander';
import type { TuneSummary } from '@netround/backtest';
import { toCount } from '../options';
import { percent, table } from '../output';
import { type StudyFlags, withStudyOptions } from './backtest-options';

export const tune = withStudyOptions(
  new Command('tune')
    .description('Finds the signal, cost weight, rho and rounds that suit a firm, and measures them on days held out.')
    .option('--seeds <n>', 'how many seeds to choose with, and how many more to measure with (default: 4)', toCount),
).action(async (flags: StudyFlags & { seeds?: number }) => {
  const { runTune, writeTuning } = await import('@netround/backtest');
  const { conduct } = await import('./backtest-run');
  await conduct({ run: runTune, write: writeTuning, describe }, flags, [['tune.seeds', flags.seeds]]);
});

function describe({ recommended, training, heldOut, rows, verdict }: TuneSummary): string {
  const { costWeight, rho, rounds, settle, signal, managers } = recommended;
  const figures = table(
    ['Settings', 'Protocol', 'rho', 'Return', 'Cost', 'Return/vol', 'Behind by (95%)'],
    rows.map(({ recommendedAhead: ahead, ...row }) => [
      row.name,
      row.protocol,
      row.method === 'admm' || row.method === 'deaf' ? row.rho : '',
      percent(row.return, 2),
      percent(row.cost, 2),
      row.returnOverVolatility.toFixed(2),
      ahead ? `${ahead.value.toFixed(2)} (${ahead.low.toFixed(2)} to ${ahead.high.toFixed(2)})` : '',
    ]),
  );
  return [
    verdict,
    `Recommended: signal ${signal}, cost weight ${costWeight}, rho ${rho} for ${managers} lists, rounds ${rounds}, settled on the ${settle} round.`,
    `Chosen on ${training.from} to ${training.to}. Measured on ${heldOut.from} to ${heldOut.to}:`,
    figures,
  ].join('\n');
}
