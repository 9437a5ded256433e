import { Command } from 'commander';
import type { FileOptions, RebalanceSettings } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, marketReadingOptions, noteColumns, warn } from '../files';
import { jsonOption, settingsOptions, toCount, toNumber } from '../options';
import { note, print, printJson } from '../output';

interface Flags extends ConnectionFlags, FileOptions, Partial<RebalanceSettings> {
  readonly date: string;
  readonly timeout?: number;
  readonly openingTimeout?: number;
  readonly json?: boolean;
}

export const open = new Command('open')
  .description("open a rebalance, and print its id; the firm's defaults come before those below")
  .argument('[file]', 'the market data, as CSV, xlsx, xls or ods (default: what was uploaded for the date)')
  .requiredOption('--date <date>', 'the trade date, YYYY-MM-DD')
  .option('--quorum <n>', 'how many managers must open (default: 1)', toCount)
  .option('--timeout <seconds>', 'how long a round waits (default: 300)', toNumber)
  .option('--opening-timeout <seconds>', 'how long the opening waits (default: the same)', toNumber)
  .option('--sealed', 'keep the lists secret even from the service; managers then join with a client library')
  .action(async (path: string | undefined, flags: Flags) => {
    const {
      date: tradeDate,
      rounds,
      maxRounds,
      rho,
      phi,
      tolerance,
      settle,
      signal,
      limitRule,
      quorum,
      sealed,
    } = flags;
    const settings = { rounds, maxRounds, rho, phi, tolerance, settle, signal, limitRule };
    const timeouts = { roundTimeoutSeconds: flags.timeout, openingTimeoutSeconds: flags.openingTimeout };
    const request = { tradeDate, ...settings, quorum, sealed, ...timeouts };
    const client = await connect(flags);
    const [file, reading] = path === undefined ? [] : await fileToSend(path, flags);
    const opened = await (file ? client.openFromFile(file, { ...reading, ...request }) : client.openRebalance(request));

    warn(opened.warnings);
    if (flags.json) return printJson(opened);
    noteColumns(opened.columns);
    note(`Open for ${opened.managers.length} managers, whose lists are due by ${opened.deadline}.`);
    print(opened.id);
  });
for (const option of [...settingsOptions(), ...marketReadingOptions(), ...connectionOptions(), jsonOption()]) {
  open.addOption(option);
}
