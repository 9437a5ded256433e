import { Command, Option } from 'commander';
import type { NetroundClient, Remainder, RemainderQuery } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { warn } from '../files';
import { jsonOption } from '../options';
import { formatOption, shares } from '../order-output';
import { note, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, Partial<RemainderQuery> {
  readonly format?: string;
  readonly json?: boolean;
}

export const remainder = new Command('remainder')
  .summary('show what is left of your list')
  .description('Show a manager what became of each line. With --format csv, write what is left as a list to submit.')
  .argument('[id]', 'which rebalance (default: the newest that was released)')
  .option('--date <date>', 'the day that the new list is for (default: the next trading day)')
  .addOption(new Option('--left-out <rule>', 'whether it has the lines that were left out').choices(['skip', 'keep']))
  .addOption(formatOption(['json', 'csv']))
  .action(async (given: string | undefined, { date, leftOut, format, ...flags }: Flags) => {
    const client = await connect(flags);
    const id = given ?? (await newestReleased(client));
    const left = await client.books.remainder(id, { date, leftOut });
    warn(left.warnings);
    if (format !== 'csv') return (format ?? flags.json) ? printJson(left) : print(describe(left));
    process.stdout.write(await client.books.remainderFile(id, { date, leftOut }));
    note(summary(left));
  });
for (const option of [...connectionOptions(), jsonOption()]) remainder.addOption(option);

/** The next day's rebalance is often open by the time that a manager asks. */
async function newestReleased(client: NetroundClient): Promise<string> {
  const released = (await client.rebalances({ limit: 50 })).items.find(({ releasedAt }) => releasedAt);
  if (!released) throw new Error('No recent rebalance has been released. If you mean an older one, give its id.');
  return released.id;
}

const summary = ({ rebalanceId, tradeDate, date, list }: Remainder): string =>
  `Lines left from rebalance ${rebalanceId} of ${tradeDate}, for ${date}: ${list.trades.length}.`;

function describe(left: Remainder): string {
  const rows = left.lines.map(({ symbol, ordered, filled, leftOut, heldBack, leftOver }) => [
    ...[symbol, ...[ordered, filled, leftOut, heldBack, leftOver].map(shares)],
  ]);
  return `${table(['Symbol', 'Ordered', 'Filled', 'Left out', 'Held back', 'Left over'], rows)}\n${summary(left)}`;
}
