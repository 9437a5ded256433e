import { Command } from 'commander';
import type { ManagerResult, NetroundClient } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption } from '../options';
import { basisPoints, note, percent, print, printJson, table } from '../output';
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

    if (flags.json) printJson(result);
    else print('trades' in result ? describeOwn(result) : describeResult(result));
    if (result.status !== 'completed') throw new Error(`The rebalance ended as ${result.status}.`);
  });
for (const option of [...connectionOptions(), jsonOption()]) watch.addOption(option);

async function ownResult(manager: NetroundClient, id: string): Promise<ManagerResult> {
  const { untilAnswered } = await import('@netround/client');
  return untilAnswered((wait) => manager.ownResult(id, wait));
}

function describeOwn({ trades, expectedCost }: ManagerResult): string {
  if (!expectedCost) return 'You have no trades in this rebalance.';
  const rows = trades.filter(({ weight }) => weight !== 0).map(({ symbol, weight }) => [symbol, percent(weight, 4)]);
  const { alone, together } = expectedCost;
  return `${table(['Symbol', 'Of NAV'], rows)}\nEstimated cost: ${basisPoints(together)} of your NAV, against ${basisPoints(alone)} alone.`;
}
