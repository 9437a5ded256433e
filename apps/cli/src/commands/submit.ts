import { Command, Option } from 'commander';
import type { SubmissionView, TradeFileOptions } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { jsonOption } from '../options';
import { percent, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, TradeFileOptions {
  readonly rebalance?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const submit = new Command('submit')
  .summary("send a manager's trade list")
  .description("Send a manager's trade list, as CSV or xlsx, to the round that is open, and show how it was read.")
  .argument('<file>')
  .option('--rebalance <id>', 'which rebalance (default: the one that is open)')
  .addOption(new Option('--unit <unit>', 'if the header does not say').choices(['weight', 'shares', 'notional']))
  .option('--final', 'the list stays as it is, and later rounds do not wait for you', true)
  .option('--no-final', 'you will answer the later rounds too')
  .option('--confirm-size', 'the list is meant to be far larger than your opening')
  .option('--dry-run', 'only show how it would be read')
  .action(async (path: string, flags: Flags) => {
    const [file, reading] = await fileToSend(path, flags);
    const client = await connect(flags);
    const { id, round, sealed } = await client.rebalance(await chooseRebalance(client, flags.rebalance, 'open'));
    if (sealed) throw new Error(`Rebalance ${id} is sealed, so the file was not sent. Join it with a client library.`);
    const query = { ...reading, unit: flags.unit, final: flags.final, confirmSize: flags.confirmSize };
    const understood = await client[flags.dryRun ? 'preview' : 'submit'](id, round, file, query);

    warn(understood.warnings);
    if (flags.json) return printJson(understood);
    noteColumns(understood.columns);
    print(describe(understood));
    print(
      flags.dryRun
        ? 'Nothing was submitted.'
        : `Submitted to round ${round} of ${id}${understood.final ? ', as final' : ''}.`,
    );
  });
for (const option of [...readingOptions(), ...connectionOptions(), jsonOption()]) submit.addOption(option);

function describe({ unit, trades }: SubmissionView): string {
  const size = (amount: number): string => (unit === 'weight' ? percent(amount, 4) : amount.toLocaleString('en-US'));
  const side = (amount: number): string => (amount > 0 ? 'buy' : amount < 0 ? 'sell' : '');
  const head = { weight: 'Of NAV', shares: 'Shares', notional: 'Dollars' }[unit];
  return table(
    ['Symbol', 'Side', head],
    trades.map(({ symbol, amount }) => [symbol, side(amount), size(Math.abs(amount))]),
  );
}
