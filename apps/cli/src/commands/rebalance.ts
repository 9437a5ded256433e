import { Command } from 'commander';
import type { RebalanceView } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { allPages } from '../names';
import { jsonOption, toNumber } from '../options';
import { note, print, printJson } from '../output';
import { describeHold, describeStage, describeStanding } from '../preview-output';

// The commands that show and steer a rebalance as a whole.

interface Flags extends ConnectionFlags {
  readonly json?: boolean;
}

const show = (rebalance: RebalanceView, { json }: Flags): void =>
  json ? printJson(rebalance) : print(describeStage(rebalance));

export const status = new Command('status')
  .description('show where a rebalance and its managers stand')
  .argument('[id]', 'which rebalance (default: the newest)')
  .action(async (given: string | undefined, flags: Flags) => {
    const client = await connect(flags);
    const rebalance = await client.rebalance(await chooseRebalance(client, given));
    show(rebalance, flags);
    if (flags.json) return;
    for (const manager of rebalance.managers) print(describeStanding(manager));
    const hold = (await client.me()).role === 'manager' ? null : (await client.firm()).hold;
    if (hold) print(describeHold(hold));
  });

const NEWEST = 20;
const UNRELEASED = ['open', 'needs_review', 'completed'];

export const rebalances = new Command('rebalances')
  .summary('list rebalances, with their ids')
  .description(`List the newest ${NEWEST} rebalances, or all that a flag picks out.`)
  .option('--date <date>', 'those of one trade date, YYYY-MM-DD')
  .option('--unreleased', 'those that can still be released')
  .action(async ({ date: tradeDate, unreleased, ...flags }: Flags & { date?: string; unreleased?: boolean }) => {
    const client = await connect(flags);
    const page =
      tradeDate === undefined && !unreleased
        ? await client.rebalances({ limit: NEWEST })
        : { items: await allPages((query) => client.rebalances({ ...query, tradeDate })), nextCursor: null };
    const items = page.items.filter(({ stage }) => !unreleased || UNRELEASED.includes(stage));

    if (flags.json) printJson({ items });
    else print(items.map(describeStage).join('\n') || 'There is no such rebalance.');
    if (page.nextCursor) note('There are older ones. Find them with --date or --unreleased.');
  });

export const extend = new Command('extend')
  .description('give the round in progress more time')
  .argument('<seconds>', 'how much later it closes', toNumber)
  .option('--rebalance <id>', 'which rebalance (default: the one that is open)')
  .action(async (seconds: number, flags: Flags & { rebalance?: string }) => {
    const client = await connect(flags);
    const { id, round } = await client.rebalance(await chooseRebalance(client, flags.rebalance, 'open'));
    await client.extendRound(id, round, seconds);
    show(await client.rebalance(id), flags);
  });

export const accept = new Command('accept')
  .description('accept a rebalance that needs review, as an admin')
  .argument('<id>', 'which rebalance')
  .requiredOption('--reason <text>', 'why, for the audit log')
  .action(async (id: string, flags: Flags & { reason: string }) => {
    show(await (await connect(flags)).accept(id, flags.reason), flags);
  });

export const cancel = new Command('cancel')
  .summary('cancel a rebalance, until its release')
  .description('Cancel a rebalance that is open, needs review, or is completed and not released. It cannot be undone.')
  .argument('<id>', 'which rebalance')
  .option('--reason <text>', 'why, for the audit log')
  .action(async (id: string, flags: Flags & { reason?: string }) => {
    show(await (await connect(flags)).cancel(id, flags.reason), flags);
  });

for (const command of [status, rebalances, extend, accept, cancel]) {
  for (const option of [...connectionOptions(), jsonOption()]) command.addOption(option);
}
