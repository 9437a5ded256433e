import { Command } from 'commander';
import type { AllocationReport, AllocationsQuery } from '@netround/client';
import { chooseReleased, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption } from '../options';
import { type FixFlags, fixOptions, formatOption, money, price, shares } from '../order-output';
import { basisPoints, percent, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, FixFlags, Pick<AllocationsQuery, 'format'> {
  readonly json?: boolean;
}

export const allocations = new Command('allocations')
  .summary('show or export the allocations, and what they cost')
  .description('Show the allocations for the fills so far, with their realised cost. A manager gets its own.')
  .argument('[id]', 'which rebalance (default: the newest)')
  .addOption(formatOption(['json', 'csv', 'fix']))
  .action(async (given: string | undefined, flags: Flags) => {
    const { format = flags.json ? 'json' : undefined, senderCompId, targetCompId } = flags;
    const client = await connect(flags);
    const id = await chooseReleased(client, given);
    if (format === undefined) print(describe(await client.allocations(id)));
    else if (format === 'json') printJson(await client.allocations(id));
    else process.stdout.write(await client.allocationsFile(id, { format, senderCompId, targetCompId }));
  });
for (const option of [...fixOptions(), ...connectionOptions(), jsonOption()]) allocations.addOption(option);

function describe({ allocations, cost, managers, leftOut }: AllocationReport): string {
  const lines = allocations.map((line) => [
    ...[line.manager, line.symbol, shares(line.quantity)],
    ...[price(line.price), money(line.amount)],
  ]);
  const costs = [...(managers ?? []), { ...cost, manager: managers ? 'The firm' : 'You' }].map((row) => [
    ...[row.manager, percent(row.filled), 'alone' in row ? basisPoints(row.alone) : 'private'],
    ...[basisPoints(row.together), basisPoints(row.realised), money(row.realisedDollars)],
  ]);
  return [
    lines.length > 0 ? table(['Manager', 'Symbol', 'Shares', 'Price', 'Dollars'], lines) : 'No shares are allocated.',
    table(['Cost, of NAV', 'Traded', 'Model, alone', 'Model, together', 'Realised', 'Dollars'], costs),
    ...leftOut.map(({ symbol, reason }) => `${symbol} was left out: it is ${reason}.`),
    cost.verdict,
  ].join('\n');
}
