import { Command } from 'commander';
import type { RebalanceView } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption, toNumber } from '../options';
import { print, printJson } from '../output';
import { describeStanding, roundName } from '../preview-output';

// The commands that show and steer a rebalance as a whole.

interface Flags extends ConnectionFlags {
  readonly json?: boolean;
}

function describe({ id, tradeDate, stage, round, deadline }: RebalanceView): string {
  const state = stage === 'needs_review' ? 'needs review' : `is ${stage}`;
  const due = stage === 'open' ? ` Lists for ${roundName(round)} are due by ${deadline}.` : '';
  return `Rebalance ${id} for ${tradeDate} ${state}.${due}`;
}

const show = (rebalance: RebalanceView, { json }: Flags): void =>
  json ? printJson(rebalance) : print(describe(rebalance));

export const status = new Command('status')
  .description('show where a rebalance and its managers stand')
  .argument('[id]', 'which rebalance (default: the newest)')
  .action(async (given: string | undefined, flags: Flags) => {
    const client = await connect(flags);
    const rebalance = await client.rebalance(await chooseRebalance(client, given));
    show(rebalance, flags);
    if (!flags.json) for (const manager of rebalance.managers) print(describeStanding(manager));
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

for (const command of [status, extend, accept, cancel]) {
  for (const option of [...connectionOptions(), jsonOption()]) command.addOption(option);
}
