import { type Command, InvalidArgumentError, Option } from 'commander';
import { jsonOption, toCount, toNumber } from '../options';

/** The flags that `backtest`, `tune` and `study` share. */
export interface StudyFlags {
  readonly data?: string;
  readonly alphas?: string;
  readonly from?: string;
  readonly to?: string;
  readonly seed?: number;
  readonly phi?: number;
  readonly settle?: string;
  readonly spread?: number;
  readonly volumeUnit?: string;
  readonly config?: string;
  readonly set?: string[];
  readonly threads?: number;
  readonly out: string;
  readonly json?: boolean;
}

export const toList = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

function toThreads(text: string): number {
  const threads = toCount(text);
  if (threads === 0) throw new InvalidArgumentError('It must be 1 or more.');
  return threads;
}

export const withStudyOptions = (command: Command, { ownAlphas = true } = {}): Command =>
  command
    .option('--data <dir>', 'a folder of market data (default: a synthetic market)')
    .addOption(
      new Option(
        '--alphas <dir>',
        "a folder of the managers' own alphas, one file each (default: synthetic alphas)",
      ).hideHelp(!ownAlphas),
    )
    .option('--from <date>', 'the first trade date, as YYYY-MM-DD')
    .option('--to <date>', 'the last trade date')
    .option('--seed <n>', 'draws the managers and their alphas (default: 1)', toCount)
    .option('--phi <x>', 'the dual step, between 0 and 1.618 (default: 1)', toNumber)
    .addOption(new Option('--settle <rule>', 'which round trades (default: last)').choices(['last', 'best']))
    .option('--spread <x>', 'the bid-ask spread where the data has none (default: 0.0005)', toNumber)
    .addOption(
      new Option(
        '--volume-unit <unit>',
        'of the volumes (default: dollars in volume.csv, shares beside a close)',
      ).choices(['shares', 'dollars']),
    )
    .option('--config <file>', 'settings in YAML or JSON; flags override it')
    .option('--set <name=value...>', 'any setting of the config file, such as risk.window=63')
    .option('--threads <n>', 'worker threads (default: one for each core)', toThreads)
    .option('--out <dir>', 'where the report goes', `reports/${command.name()}`)
    .addOption(jsonOption());
