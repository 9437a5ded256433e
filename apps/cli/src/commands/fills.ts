import { Command } from 'commander';
import type { FileBody, FileOptions, FillBatch } from '@netround/client';
import { chooseReleased, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { jsonOption } from '../options';
import { orderTable } from '../order-output';
import { percent, print, printJson } from '../output';

interface Flags extends ConnectionFlags, FileOptions {
  readonly rebalance?: string;
  readonly account?: string;
  readonly restate?: boolean;
  readonly tradeError?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const fills = new Command('fills')
  .summary('report fills from a file')
  .description(
    'Report fills, corrections and cancels, as CSV, xlsx, xls, ods, FIX or JSON. A repeated one counts once.',
  )
  .argument('<file>')
  .option('--rebalance <id>', 'which rebalance (default: the newest)')
  .option('--account <names>', "for a FIX log: the firm's accounts, with commas")
  .option('--restate', 'correct a fill that was reported with other terms to those in the file')
  .option('--trade-error <reason>', 'for an admin: why an order was truly overfilled')
  .option('--dry-run', 'only show what would be booked')
  .action(async (path: string, flags: Flags) => {
    const [file, reading] = await fileToSend(path, flags);
    const client = await connect(flags);
    const id = await chooseReleased(client, flags.rebalance);
    const batch = /\.json$/i.test(path) ? await batchIn(file, path) : undefined;
    const receipt = await client[flags.dryRun ? 'previewFills' : 'reportFills'](id, batch?.fills ?? file, {
      ...reading,
      account: flags.account,
      restate: flags.restate ?? batch?.restate,
      tradeError: flags.tradeError ?? batch?.tradeError,
    });

    warn(receipt.warnings);
    if (flags.json) return printJson(receipt);
    const { accepted, repeated, filled, orders } = receipt;
    noteColumns(receipt.columns);
    if (orders.length > 0) print(orderTable(orders));
    print(`New executions: ${accepted}. Repeated: ${repeated}.`);
    print(`Rebalance ${id} ${flags.dryRun ? 'would be' : 'is'} ${percent(filled)} filled, by value.`);
    if (flags.dryRun) print('Nothing was booked.');
  });
for (const option of [...readingOptions(), ...connectionOptions(), jsonOption()]) fills.addOption(option);

async function batchIn({ bytes }: FileBody, path: string): Promise<FillBatch> {
  const { decodeJson } = await import('@netround/contract');
  try {
    const { fills, restate, tradeError } = JSON.parse(decodeJson(bytes)) as Partial<FillBatch>;
    if (!Array.isArray(fills)) throw new Error('it has no list called fills');
    return { fills, restate, tradeError };
  } catch (cause) {
    throw new Error(`${path} must be JSON such as {"fills": []}: ${(cause as Error).message}.`, { cause });
  }
}
