import { SingleBar } from 'cli-progress';
import { Duration } from 'luxon';
import {
  describeSetup,
  loadConfig,
  type Override,
  parseOverride,
  prepare,
  prepareOutput,
  type RunOptions,
  type Setup,
} from '@netround/backtest';
import { note, print, printJson } from '../output';
import type { StudyFlags } from './backtest-options';

interface Summarised {
  readonly summary: { readonly warnings: readonly string[] };
}

interface Study<Result extends Summarised> {
  run(setup: Setup, options: RunOptions): Promise<Result>;
  write(folder: string, result: Result): Promise<string>;
  describe(summary: Result['summary']): string;
}

/** Checks every input, runs the study behind a progress bar, writes its report and prints its answer. */
export async function conduct<Result extends Summarised>(
  study: Study<Result>,
  flags: StudyFlags,
  overrides: readonly Override[],
): Promise<void> {
  const { data, from, to, seed, phi, settle } = flags;
  const config = await loadConfig(flags.config, [
    ...(flags.set ?? []).map(parseOverride),
    ...Object.entries({ data, from, to, seed, phi, settle }),
    ['ownAlphas.folder', flags.alphas],
    ['market.spread', flags.spread],
    ['files.volumeUnit', flags.volumeUnit],
    ...overrides,
  ]);
  const setup = await prepare(config);
  await prepareOutput(flags.out);

  const about = describeSetup(setup);
  note(`${about.data.label}: ${about.assets} stocks, ${about.days} days from ${about.from} to ${about.to}.`);
  for (const line of [...about.warnings, ...about.notes]) note(line);

  const bar = progressBar();
  const result = await study.run(setup, { threads: flags.threads, onProgress: bar.update }).finally(bar.stop);
  const report = await study.write(flags.out, result);
  if (flags.json) printJson(result.summary);
  else print(study.describe(result.summary));
  for (const warning of result.summary.warnings) if (!about.warnings.includes(warning)) note(warning);
  note(`Report: ${report}`);
}

/** Outside a terminal it writes a line this often. */
const LOG_EVERY_MS = 10_000;

function progressBar(): { update: (share: number) => void; stop: () => void } {
  let drawnAt = 0;
  const clock = (milliseconds: number): string => Duration.fromMillis(milliseconds).toFormat('m:ss');
  const bar = new SingleBar({
    noTTYOutput: true,
    notTTYSchedule: LOG_EVERY_MS,
    format: (_, { progress, startTime }) => {
      drawnAt = Date.now();
      const elapsed = drawnAt - startTime;
      const left =
        progress > 0.01 && progress < 1 ? `, about ${clock((elapsed * (1 - progress)) / progress)} left` : '';
      const drawn = '█'.repeat(Math.round(30 * progress)).padEnd(30, '░');
      return `${drawn} ${Math.floor(100 * progress)}% in ${clock(elapsed)}${left}`;
    },
  });
  bar.start(1, 0);
  return {
    update: (share) => {
      bar.update(share);
      // With one thread the work holds the event loop, and the bar's own timer never fires.
      if (Date.now() - drawnAt > LOG_EVERY_MS) bar.render();
    },
    stop: () => bar.stop(),
  };
}
