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
      'The lead over the best managers alone on held-out days, with 95% intervals:',
      table(
        ['Firm', 'Settings', 'Return, points a year', 'Return/vol'],
        firms.flatMap(({ name, rows }) =>
          (['tuned', 'flow', 'console'] as const).map((key, r) => {
            const { return: earned, returnOverVolatility } = rows[key].overAlone;
            return [r === 0 ? name : '', key, showInterval(earned, 100), showInterval(returnOverVolatility)];
          }),
        ),
      ),
    ].join('\n');
  await conduct(
    { run: (setup, options) => runStudy(setup, flags.out, options), write: writeStudy, describe },
    flags,
    [],
  );
});
