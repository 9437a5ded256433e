import { Command } from 'commander';
import type { StudySummary } from '@netround/backtest';
import { table } from '../output';
import { type StudyFlags, withStudyOptions } from './backtest-options';

export const study = withStudyOptions(
  new Command('study').description(
    'Maps where the rounds pay: by forced flow, number of managers, firm limits and permanent impact.',
  ),
  { ownAlphas: false },
).action(async (flags: StudyFlags) => {
  const { runStudy, showInterval, writeStudy } = await import('@netround/backtest');
  const { conduct } = await import('./backtest-run');

  const describe = ({ firms }: StudySummary): string =>
    [
      'Return over volatility on held-out days, and the lead over the best managers alone with its 95% interval:',
      table(
        ['Firm', 'Alone', 'Tuned rounds', 'Flow signal', "The console's"],
        firms.map(({ name, rows }) => [
          name,
          rows.alone.returnOverVolatility.toFixed(2),
          ...[rows.tuned, rows.flow, rows.console].map((row) => showInterval(row.overAlone.returnOverVolatility)),
        ]),
      ),
    ].join('\n');
  await conduct(
    { run: (setup, options) => runStudy(setup, flags.out, options), write: writeStudy, describe },
    flags,
    [],
  );
});
