import { Command } from 'commander';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { warn } from '../files';
import { jsonOption } from '../options';
import { describeRelease } from '../order-output';
import { print, printJson } from '../output';

interface Flags extends ConnectionFlags {
  readonly halted?: string[];
  readonly overrideReason?: string;
  readonly json?: boolean;
}

const addSymbols = (list: string, earlier: string[] = []): string[] => [...earlier, ...list.split(',')];

export const release = new Command('release')
  .summary('turn a completed rebalance into orders')
  .description('Turn a completed rebalance into orders. It cannot be undone; a second release shows the same orders.')
  .argument('<id>', 'which rebalance')
  .option('--halted <symbols>', "symbols to leave out of every manager's list, separated by commas", addSymbols)
  .option('--override-reason <text>', "for an admin: why the orders may break the firm's limits")
  .action(async (id: string, flags: Flags) => {
    const client = await connect(flags);
    const released = await client.release(id, { halted: flags.halted, overrideReason: flags.overrideReason });
    warn(released.warnings);
    if (flags.json) printJson(released);
    else print(describeRelease(released));
  });
for (const option of [...connectionOptions(), jsonOption()]) release.addOption(option);
