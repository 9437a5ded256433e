import { Command } from 'commander';
import type { NetroundError, RebalanceView } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { otherLists, tooLateFor } from '../late-list';
import { describeList, type ListFileFlags, listOptions, listQuery } from '../list-file';
import { jsonOption } from '../options';
import { print, printJson } from '../output';

interface Flags extends ConnectionFlags, ListFileFlags {
  readonly rebalance?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const submit = new Command('submit')
  .summary("send a manager's trade list")
  .description(
    "Send a manager's trade list, as CSV, xlsx, xls or ods, to the round that is open, and show how it was read. " +
      'No earlier list of that manager can trade after it.',
  )
  .argument('<file>')
  .option('--rebalance <id>', 'which rebalance (default: the one that is open)')
  .option('--amend', 'the list is a correction, however far its size is from your opening')
  .action(async (path: string, flags: Flags) => {
    const [file, reading] = await fileToSend(path, flags);
    const client = await connect(flags);
    const query = { ...reading, ...listQuery(flags), amend: flags.amend };
    const late = flags.rebalance === undefined ? await tooLateFor(client) : undefined;
    if (late) {
      // The service refuses it, and so knows to warn the desk that this manager wants another list.
      if (!late.sealed && !flags.dryRun) {
        const sent = await client.submit(late.id, late.round, file, query).catch((error: unknown) => {
          if (!isRefusal(error)) throw error;
        });
        warn(sent?.warnings ?? []);
      }
      throw new Error(tooLate(late));
    }

    const rebalance = await client.rebalance(await chooseRebalance(client, flags.rebalance, 'open'));
    const { id, round, sealed } = rebalance;
    if (sealed) throw new Error(`Rebalance ${id} is sealed, so the file was not sent. Join it with a client library.`);
    const others = await otherLists(client, rebalance);
    const understood = await client[flags.dryRun ? 'preview' : 'submit'](id, round, file, query);

    warn([...understood.warnings, ...others]);
    if (flags.json) return printJson(understood);
    noteColumns(understood.columns);
    print(describeList(understood));
    print(
      flags.dryRun
        ? 'Nothing was submitted.'
        : `Submitted to round ${round} of ${id}${understood.final ? ', as final' : understood.flexible ? ', as flexible' : ''}.`,
    );
  });
for (const option of [...listOptions(), ...readingOptions(), ...connectionOptions(), jsonOption()])
  submit.addOption(option);

const isRefusal = (error: unknown): boolean => [400, 409, 422].includes((error as NetroundError).status);

const tooLate = ({ id, tradeDate, sealed }: RebalanceView): string =>
  `No rebalance is open. The rounds of ${id} for ${tradeDate} have ended, and the list that you sent there still stands. ` +
  `To keep it from trading, ${sealed ? 'ask the desk to cancel that rebalance' : 'run netround withdraw'}.`;
