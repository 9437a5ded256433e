import { join } from 'node:path';
import { prepare, resolveConfig, runBacktest } from '@netround/backtest';
import { print, table } from '../../apps/cli/src/output';
import { mean } from '../../libs/backtest/src/numbers';
import { cpuMilliseconds } from '../measure';
import { Peer } from '../solver/peer';
import { clarabelOn, sampleDays } from './clarabel';

const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(0)} s`;
const megabytes = (size: number): string => `${size.toFixed(0)} MB`;

/** The paper's four protocols over 25 years: on real prices when the reference data is at hand. */
export async function run(): Promise<void> {
  const folder = process.env.NETROUND_REFERENCE_DATA;
  const source = folder ? { data: join(folder, 'market') } : { syntheticMarket: { assets: 343, days: 6312 } };
  const setup = await prepare(resolveConfig({ ...source, baseline: null }));
  const { days, symbols } = setup.market;
  print(`${setup.data.label}: ${symbols.length} stocks, ${days} days. All times are processor times.`);

  const samples = await sampleDays(setup);
  globalThis.gc?.();
  const peer = new Peer();
  const theirs: Awaited<ReturnType<typeof clarabelOn>>[] = [];
  let [asked, turns] = [0, Promise.resolve()];
  // The peer solves its days one by one as the study goes on, so that both meet the same load on the machine.
  const onProgress = (share: number): void => {
    while (asked + 0.5 <= share * samples.length) {
      const day = samples[asked++];
      turns = turns.then(async () => void theirs.push(await clarabelOn(day, peer)));
      // A failure is thrown below, once the study is over.
      turns.catch(() => {});
    }
  };

  try {
    let fallbacks = 0;
    const study = await cpuMilliseconds(async () => {
      const { summary } = await runBacktest(setup, { onProgress });
      for (const protocol of summary.protocols) fallbacks += protocol.fallbacks;
    });
    await turns;
    const clarabel = days * mean(theirs.map(({ milliseconds }) => milliseconds));
    const peaks = [process.resourceUsage().maxRSS / 1000, theirs[theirs.length - 1].megabytes];
    const rows = [
      ['The study, with its risk model and alphas', seconds(study), megabytes(peaks[0])],
      [`Its solves by native Clarabel, from ${samples.length} days`, seconds(clarabel), megabytes(peaks[1])],
    ];
    print(table(['Run', 'Time', 'Peak memory'], rows));
    print(`The study is ${(clarabel / study).toFixed(0)}× as fast. It handed ${fallbacks} solves to Clarabel.`);
  } finally {
    peer.close();
  }
}
