import { Command, Option } from 'commander';
import type { NetroundClient } from '@netround/client';
import { confirm, hasTerminal } from '../confirm';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { warn } from '../files';
import { addList, jsonOption } from '../options';
import { describeRelease } from '../order-output';
import { dollars, note, print, printJson } from '../output';
import { describePreview } from '../preview-output';

interface Flags extends ConnectionFlags {
  readonly halted?: string[];
  readonly overrideReason?: string;
  readonly dryRun?: boolean;
  readonly previewId?: string;
  readonly yes?: boolean;
  readonly json?: boolean;
}

export const release = new Command('release')
  .summary('turn a completed rebalance into orders')
  .description(
    'Turn a completed rebalance into orders. In a terminal it shows them with their checks, and asks first. ' +
      'It cannot be undone; a second release shows the same orders.',
  )
  .argument('<id>', 'which rebalance')
  .option('--halted <symbols>', "symbols to leave out of every manager's list, separated by commas", addList)
  .option('--override-reason <text>', 'for an admin: why the orders may go out past the checks that block them')
  .addOption(new Option('--dry-run', 'only show the preview').conflicts('previewId'))
  .option('--preview-id <id>', 'release, without asking, only what that --dry-run showed')
  .option('-y, --yes', 'do not ask')
  .action(async (id: string, flags: Flags) => {
    const { halted, overrideReason } = flags;
    const client = await connect(flags);
    if (flags.dryRun) return dryRun(client, id, flags);

    const shown = flags.previewId === undefined && hasTerminal() ? await review(client, id, flags) : undefined;
    const released = await client.release(id, { halted, overrideReason, previewId: shown ?? flags.previewId });
    if (!shown) warn(released.warnings);
    if (flags.json) printJson(released);
    else print(describeRelease(released));
  });
for (const option of [...connectionOptions(), jsonOption()]) release.addOption(option);

async function dryRun(client: NetroundClient, id: string, { halted, json }: Flags): Promise<void> {
  const preview = await client.releasePreview(id, { halted });
  if (json) return printJson(preview);
  const { releasedAt } = await client.rebalance(id);
  print(describePreview(preview));
  print(
    releasedAt ? `\nIt was released at ${releasedAt}.` : `\nNothing was released. Preview id: ${preview.previewId}`,
  );
}

/** Shows the preview and asks. Gives the id of what was agreed to, or nothing if the orders are out already. */
async function review(client: NetroundClient, id: string, flags: Flags): Promise<string | undefined> {
  if ((await client.rebalance(id)).releasedAt) return undefined;
  const preview = await client.releasePreview(id, { halted: flags.halted });
  note(`${describePreview(preview)}\n`);

  const { orders, totals, checks, tradeDate, previewId } = preview;
  const blocks = checks.filter(({ level }) => level === 'block').map(({ code }) => code);
  if (blocks.length > 0 && flags.overrideReason === undefined) {
    const way = blocks.some((code) => code === 'restore_hold' || code === 'needs_review')
      ? ''
      : ' An admin can pass them with --override-reason.';
    throw new Error(
      `Nothing was released. Put right the checks that block it: ${[...new Set(blocks)].join(', ')}.${way}`,
    );
  }
  const what = `${orders.length} ${orders.length === 1 ? 'order' : 'orders'} of ${dollars(totals.buy + totals.sell + totals.sellShort)}`;
  const past = blocks.length > 0 ? ', past the checks that block' : '';
  if (!flags.yes && !(await confirm(`Release ${what} for ${tradeDate}${past}? It cannot be undone.`))) {
    throw new Error('Nothing was released.');
  }
  return previewId;
}
