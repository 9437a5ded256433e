import { Command } from 'commander';
import type { ManagerResult, NetroundClient } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { warn } from '../files';
import { jsonOption } from '../options';
import { basisPoints, note, percent, print, printJson, table } from '../output';
import { roundName, WHY_OUT } from '../preview-output';
import { describeResult, watch as follow } from '../watch';

export const watch = new Command('watch')
  .summary('follow a rebalance to its result')
  .description(
    'Follow a rebalance to its result: the rounds and costs, or for a manager its own list. Fails unless it completes.',
  )
  .argument('[id]', 'which rebalance (default: the newest)')
  .action(async (given: string | undefined, flags: ConnectionFlags & { json?: boolean }) => {
    const client = await connect(flags);
    const id = await chooseRebalance(client, given);
    const isManager = (await client.me()).role === 'manager';
    const result = await (isManager ? ownResult(client, id) : follow(client, id, flags.json ? note : print));

    if ('trades' in result) warn(result.warnings);
    if (flags.json) printJson(result);
    else print('trades' in result ? describeOwn(result) : describeResult(result));
    if (result.status !== 'completed') throw new Error(`The rebalance ended as ${result.status}.`);
  });
for (const option of [...connectionOptions(), jsonOption()]) watch.addOption(option);

async function ownResult(manager: NetroundClient, id: string): Promise<ManagerResult> {
  const { untilAnswered } = await import('@netround/client');
  return untilAnswered((wait) => manager.ownResult(id, wait));
}

function describeOwn({ trades, expectedCost, tradedRound, out, undecided, leftOut }: ManagerResult): string {
  if (out) return `You are ${WHY_OUT[out]}, and have no trades in this rebalance.`;
  if (!expectedCost) return 'You have no trades in this rebalance.';
  const rows = trades.filter(({ weight }) => weight !== 0).map(({ symbol, weight }) => [symbol, percent(weight, 4)]);
  const { alone, together } = expectedCost;
  return [
    table(['Symbol', 'Of NAV'], rows),
    `Estimated cost: ${basisPoints(together)} of your NAV, against ${basisPoints(alone)} alone.`,
    tradedRound !== null && `This is your list as it stood after ${roundName(tradedRound)}.`,
    leftOut.length > 0 && `Left out: ${leftOut.map(({ symbol, reason }) => `${symbol} (${reason})`).join(', ')}.`,
    undecided && 'Undecided: run netround decide latest if your last list was a correction, or else decide settled.',
  ]
    .filter(Boolean)
    .join('\n');
}
