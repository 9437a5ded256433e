import { Command, Option } from 'commander';
import type { NetroundError, RebalanceView, SubmissionView, TradeFileOptions } from '@netround/client';
import { chooseRebalance, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { otherLists, tooLateFor } from '../late-list';
import { jsonOption } from '../options';
import { dollars, percent, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, TradeFileOptions {
  readonly rebalance?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const submit = new Command('submit')
  .summary("send a manager's trade list")
  .description(
    "Send a manager's trade list, as CSV, xlsx, xls or ods, to the round that is open, and show how it was read. " +
      'No earlier list of that manager can trade after it.',
  )
  .argument('<file>')
  .option('--rebalance <id>', 'which rebalance (default: the one that is open)')
  .addOption(new Option('--unit <unit>', 'if the header does not say').choices(['weight', 'shares', 'notional']))
  .option('--final', 'the list stays as it is, and later rounds do not wait for you', true)
  .option('--no-final', 'you will answer the later rounds too')
  .option('--amend', 'the list is a correction, however far its size is from your opening')
  .option('--confirm-size', 'the list is meant to be far larger than your opening')
  .option('--dry-run', 'only show how it would be read')
  .action(async (path: string, flags: Flags) => {
    const [file, reading] = await fileToSend(path, flags);
    const client = await connect(flags);
    const { unit, final, amend, confirmSize } = flags;
    const query = { ...reading, unit, final, amend, confirmSize };
    const late = flags.rebalance === undefined ? await tooLateFor(client) : undefined;
    if (late) {
      // The service refuses it, and so knows to warn the desk that this manager wants another list.
      if (!late.sealed && !flags.dryRun) {
        const sent = await client.submit(late.id, late.round, file, query).catch((error: unknown) => {
          if (!isRefusal(error)) throw error;
        });
        warn(sent?.warnings ?? []);
      }
      throw new Error(tooLate(late));
    }

    const rebalance = await client.rebalance(await chooseRebalance(client, flags.rebalance, 'open'));
    const { id, round, sealed } = rebalance;
    if (sealed) throw new Error(`Rebalance ${id} is sealed, so the file was not sent. Join it with a client library.`);
    const others = await otherLists(client, rebalance);
    const understood = await client[flags.dryRun ? 'preview' : 'submit'](id, round, file, query);

    warn([...understood.warnings, ...others]);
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

const isRefusal = (error: unknown): boolean => [400, 409, 422].includes((error as NetroundError).status);

const tooLate = ({ id, tradeDate, sealed }: RebalanceView): string =>
  `No rebalance is open. The rounds of ${id} for ${tradeDate} have ended, and the list that you sent there still stands. ` +
  `To keep it from trading, ${sealed ? 'ask the desk to cancel that rebalance' : 'run netround withdraw'}.`;

const HEADS = { shares: 'Shares', notional: 'Dollars', weight: 'Of NAV' };

/** Each trade as it was given, and then in the other two units. */
function describe({ unit, trades, lines = [], dollars: total }: SubmissionView): string {
  const units = [unit, ...(['shares', 'notional', 'weight'] as const).filter((other) => other !== unit)];
  const lineOf = new Map(lines.map((line) => [line.symbol, line]));
  const rows = trades.map(({ symbol, amount }) => {
    const line = lineOf.get(symbol) ?? { shares: 0, dollars: 0, weight: 0 };
    const sizes = {
      shares: Math.abs(line.shares).toLocaleString('en-US'),
      notional: unit === 'notional' ? Math.abs(amount).toLocaleString('en-US') : dollars(Math.abs(line.dollars)),
      weight: percent(Math.abs(line.weight), 4),
    };
    return [symbol, amount > 0 ? 'buy' : amount < 0 ? 'sell' : '', ...units.map((each) => sizes[each])];
  });
  const drawn = table(['Symbol', 'Side', ...units.map((each) => HEADS[each])], rows);
  return `${drawn}\nBuys ${dollars(total.buy)} and sells ${dollars(total.sell)}, at reference prices.`;
}
