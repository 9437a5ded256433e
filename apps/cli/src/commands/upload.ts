import { Command } from 'commander';
import type { FileOptions, MarketDataView } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, marketReadingOptions, noteColumns, warn } from '../files';
import { jsonOption } from '../options';
import { print, printJson } from '../output';

interface Flags extends ConnectionFlags, FileOptions {
  readonly date: string;
  readonly navs?: string;
  readonly positions?: string;
  readonly json?: boolean;
}

export const upload = new Command('upload')
  .description("upload a trade date's market data, NAVs or positions ahead of its rebalance")
  .argument('[file]', 'the market data, as CSV, xlsx, xls or ods')
  .requiredOption('--date <date>', 'the trade date, YYYY-MM-DD')
  .option('--navs <file>', "the managers' NAVs")
  .option('--positions <file>', "the firm's net holdings, in shares")
  .action(async (assets: string | undefined, flags: Flags) => {
    const client = await connect(flags);
    const paths = { assets, navs: flags.navs, positions: flags.positions };
    if (flags.mapping && Object.values(paths).filter(Boolean).length > 1)
      throw new Error('--mapping is for one file. Upload that file by itself.');
    const warnings = new Set<string>();
    let day: MarketDataView | undefined;
    for (const part of ['assets', 'navs', 'positions'] as const) {
      if (paths[part] === undefined) continue;
      day = await client.uploadFile(flags.date, part, ...(await fileToSend(paths[part], flags)));
      warn(day.warnings.filter((warning) => !warnings.has(warning)));
      for (const warning of day.warnings) warnings.add(warning);
      if (flags.json) continue;
      noteColumns(day.columns);
      print(`${paths[part]}: ${day[part]!.length} rows taken for ${day.tradeDate}.`);
    }
    if (!day) throw new Error('Name a file of market data, or --navs or --positions.');
    if (flags.json) printJson({ ...day, warnings: [...warnings] });
  });
for (const option of [...marketReadingOptions(), ...connectionOptions(), jsonOption()]) upload.addOption(option);
