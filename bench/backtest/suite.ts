import { join } from 'node:path';
import { prepare, resolveConfig, runBacktest, runTune, type Setup } from '@netround/backtest';
import { print, table } from '../../apps/cli/src/output';
import { cpuMilliseconds } from '../measure';
import { clarabelPerDay, SAMPLE_DAYS } from './clarabel';

const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(0)} s`;

/** The paper's four protocols over 25 years: on real prices when the reference data is at hand. */
export async function run(): Promise<void> {
  const folder = process.env.NETROUND_REFERENCE_DATA;
  const source = folder ? { data: join(folder, 'market') } : { syntheticMarket: { assets: 343, days: 6312 } };
  const setup = await prepare(resolveConfig({ ...source, baseline: null }));
  const { days, dates, symbols } = setup.market;
  print(`${setup.data.label}: ${symbols.length} stocks, ${days} days. All times are processor times.`);

  const study = await cpuMilliseconds(() => runBacktest(setup));
  const peakMegabytes = process.resourceUsage().maxRSS / 1000;
  const clarabel = days * (await clarabelPerDay(setup));

  const quarter: Setup = await prepare({ ...setup.config, from: dates[0], to: dates[Math.round(days / 4) - 1] });
  const short = await cpuMilliseconds(() => runBacktest(quarter));
  const tune = await cpuMilliseconds(() => runTune(quarter));

  print(
    table(
      ['Run', 'Time', 'Ratio'],
      [
        ['The study, with its risk model and alphas', seconds(study), ''],
        [
          `Its solves by native Clarabel, from ${SAMPLE_DAYS} days`,
          seconds(clarabel),
          `${(clarabel / study).toFixed(0)}× the study`,
        ],
        ['The study of the first quarter of the days', seconds(short), `${(short / study).toFixed(2)}× the study`],
        ['The default tune of that quarter', seconds(tune), `${(tune / short).toFixed(2)}× its study`],
      ],
    ),
  );
  print(`Peak memory up to the end of the study: ${peakMegabytes.toFixed(0)} MB.`);
}
