import { Command } from 'commander';
import type { AllocationReport, AllocationsQuery } from '@netround/client';
import { MONEY_HEAD } from '../book-output';
import { chooseReleased, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption, toCount } from '../options';
import { type FixFlags, fixOptions, formatOption, money, price, shares } from '../order-output';
import { basisPoints, percent, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, FixFlags, Pick<AllocationsQuery, 'format' | 'version'> {
  readonly json?: boolean;
}

export const allocations = new Command('allocations')
  .summary('show or export the allocations, and what they cost')
  .description(
    'Show the allocations as booked, or for the fills so far, with their realised cost. A manager gets its own.',
  )
  .argument('[id]', 'which rebalance (default: the newest)')
  .option('--version <n>', 'which version of the booking (default: the latest)', toCount)
  .addOption(formatOption(['json', 'csv', 'fix']))
  .action(async (given: string | undefined, flags: Flags) => {
    const { format = flags.json ? 'json' : undefined, version, senderCompId, targetCompId } = flags;
    const client = await connect(flags);
    const id = await chooseReleased(client, given);
    if (format === undefined) print(describe(await client.allocations(id, { version })));
    else if (format === 'json') printJson(await client.allocations(id, { version }));
    else process.stdout.write(await client.allocationsFile(id, { format, version, senderCompId, targetCompId }));
  });
for (const option of [...fixOptions(), ...connectionOptions(), jsonOption()]) allocations.addOption(option);

function describe({ allocations, booking, cost, managers, leftOut }: AllocationReport): string {
  const lines = allocations.map((line) => [
    ...[line.manager, ...(booking ? [line.account ?? ''] : []), line.symbol, shares(line.quantity), price(line.price)],
    ...[line.amount, line.commission, line.fees, line.netAmount].flatMap((sum) =>
      sum === undefined ? [] : money(sum),
    ),
  ]);
  const head = booking
    ? ['Manager', 'Account', 'Symbol', 'Shares', 'Price', ...MONEY_HEAD]
    : ['Manager', 'Symbol', 'Shares', 'Price', 'Dollars'];
  const costs = [...(managers ?? []), { ...cost, manager: managers ? 'The firm' : 'You' }].map((row) => [
    ...[row.manager, percent(row.filled), 'alone' in row ? basisPoints(row.alone) : 'private'],
    ...[basisPoints(row.together), basisPoints(row.realised), money(row.realisedDollars)],
  ]);
  return [
    lines.length > 0 ? table(head, lines) : 'No shares are allocated.',
    booking
      ? `Booked as version ${booking.version}, to settle on ${booking.settlementDate}.`
      : 'These are not final until the rebalance is booked.',
    table(['Cost, of NAV', 'Traded', 'Model, alone', 'Model, together', 'Realised', 'Dollars'], costs),
    ...leftOut.map(({ symbol, reason }) => `${symbol} was left out: it is ${reason}.`),
    cost.verdict,
  ].join('\n');
}
