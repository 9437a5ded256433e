import { Command } from 'commander';
import type { LodgedList } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { describeList, type ListFileFlags, listOptions, listQuery } from '../list-file';
import { jsonOption } from '../options';
import { print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, ListFileFlags {
  readonly date: string;
  readonly delete?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const lodge = new Command('lodge')
  .summary("leave a manager's list before the rebalance opens")
  .description(
    "Leave a manager's list for a trade date. The date's first rebalance takes it as that manager's opening. " +
      'Without a file, show the list that is lodged, and what became of it.',
  )
  .argument('[file]')
  .requiredOption('--date <date>', 'the trade date, YYYY-MM-DD')
  .option('--delete', 'take the lodged list back')
  .action(async (path: string | undefined, flags: Flags) => {
    const { date, dryRun, json } = flags;
    if (flags.delete && (path !== undefined || dryRun)) throw new Error('--delete takes no file, and no --dry-run.');
    const [file, reading] = path === undefined ? [] : await fileToSend(path, flags);
    const { lists } = await connect(flags);
    if (flags.delete) {
      await lists.unlodge(date);
      return json ? printJson({ tradeDate: date }) : print(`No list of yours waits for ${date}.`);
    }

    const query = { ...reading, ...listQuery(flags) };
    const lodged = await (file ? lists[dryRun ? 'preview' : 'lodge'](date, file, query) : lists.lodged(date));
    warn(lodged.warnings);
    if (json) return printJson(lodged);
    noteColumns(lodged.columns);
    print(`${describe(lodged)}\n${file && dryRun ? 'Nothing was lodged.' : fateOf(lodged)}`);
  });
for (const option of [...listOptions(), ...readingOptions(), ...connectionOptions(), jsonOption()])
  lodge.addOption(option);

const describe = ({ list, preview }: LodgedList): string =>
  preview
    ? describeList({ ...list, ...preview })
    : table(
        ['Symbol', list.unit],
        list.trades.map(({ symbol, amount }) => [symbol, String(amount)]),
      );

const fateOf = ({ state, tradeDate, rebalanceId }: LodgedList): string =>
  ({
    waiting: `It waits for the rebalance of ${tradeDate}.`,
    taken: `Rebalance ${rebalanceId} has taken it.`,
    refused: `Rebalance ${rebalanceId} opened without it.`,
  })[state];
