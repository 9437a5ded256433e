import { Command, InvalidArgumentError } from 'commander';
import type { BookingRequest, BookingView, FileOptions, NetroundClient } from '@netround/client';
import { describeBooking, MONEY_HEAD, moneyCells } from '../book-output';
import { confirm, hasTerminal } from '../confirm';
import { chooseReleased, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { jsonOption } from '../options';
import { note, print, printJson, table } from '../output';

type Close = NonNullable<BookingRequest['closingPrices']>[number];

interface Flags extends ConnectionFlags, FileOptions {
  readonly close?: Close[];
  readonly closes?: string;
  readonly reason?: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
  readonly json?: boolean;
}

/** Commas part the prices, so one within a price is refused, and not read as a smaller price. */
function addCloses(list: string, earlier: Close[] = []): Close[] {
  const closes = list.split(',').map((pair) => {
    const [, symbol, price] = /^(.+)=\s*(\d+\.?\d*|\.\d+)$/.exec(pair.trim()) ?? [];
    if (!symbol) throw new InvalidArgumentError('Write each as AAPL=187.25, with no comma in the price.');
    return { symbol: symbol.trim(), price: Number(price) };
  });
  return [...earlier, ...closes];
}

export const book = new Command('book')
  .summary("make a released rebalance's allocations final")
  .description(
    "Make a released rebalance's allocations final. In a terminal it shows the booking, and asks first. " +
      'A later fill, correction or closing price makes a new version.',
  )
  .argument('[id]', 'which rebalance (default: the newest)')
  .option('--close <symbol=price>', 'closing prices for the crosses that need one, separated by commas', addCloses)
  .option('--closes <file>', 'the same from a table with the columns Symbol and Close')
  .option('--reason <text>', 'why it is booked again, for the audit log')
  .option('--dry-run', 'only show what would be booked')
  .option('-y, --yes', 'do not ask')
  .action(async (given: string | undefined, flags: Flags) => {
    const client = await connect(flags);
    const id = await chooseReleased(client, given);
    const request = { closingPrices: await closesOf(client, id, flags), reason: flags.reason };
    const standing = (await client.books.history(id)).versions.length;
    const shown = !flags.dryRun && hasTerminal() ? await review(client, id, request, standing, flags) : undefined;
    const booking = await client.books[flags.dryRun ? 'preview' : 'book'](id, request);

    warn(booking.warnings.filter((warning) => !shown?.warnings.includes(warning)));
    if (!shown) hintAtCloses(booking);
    if (flags.json) return printJson(booking);
    const { version, tradeDate, settlementDate } = booking;
    // Fills may have come in while the question stood.
    if (describeBooking(booking) !== shown?.text) print(describeBooking(booking));
    const state = version === standing ? 'was already' : flags.dryRun ? 'would be' : 'is';
    print(`Rebalance ${id} for ${tradeDate} ${state} booked as version ${version}, to settle on ${settlementDate}.`);
    if (flags.dryRun) print('Nothing was booked.');
  });
for (const option of [...readingOptions(), ...connectionOptions(), jsonOption()]) book.addOption(option);

/** A price in a flag stands over the file's. */
async function closesOf(client: NetroundClient, id: string, flags: Flags): Promise<Close[] | undefined> {
  const { close = [], closes: path } = flags;
  if (path === undefined) return flags.close;
  const [{ bytes }, { filename: name, ...reading }] = await fileToSend(path, flags);
  const [{ readCloses }, { spelling }] = await Promise.all([import('@netround/tables'), import('@netround/contract')]);
  const { tradeDate } = await client.rebalance(id);
  const { closes, columns, warnings } = readCloses(bytes, { ...reading, name, tradeDate });
  warn(warnings);
  if (!flags.json) noteColumns(columns);
  const flagged = new Set(close.map(({ symbol }) => spelling(symbol)));
  return [...closes.filter(({ symbol }) => !flagged.has(spelling(symbol))), ...close];
}

function hintAtCloses({ crosses }: BookingView): void {
  if (crosses.some(({ basis }) => basis === 'reference')) note('Give closing prices with --close or --closes.');
}

/** Shows the preview and asks. Gives what was shown, or nothing if the version that stands already says the same. */
async function review(
  client: NetroundClient,
  id: string,
  request: BookingRequest,
  standing: number,
  { yes }: Flags,
): Promise<{ text: string; warnings: string[] } | undefined> {
  const preview = await client.books.preview(id, request);
  const { version, tradeDate, warnings } = preview;
  if (version === standing) return undefined;
  const text = describeBooking(preview);
  note(text);
  warn(warnings);
  hintAtCloses(preview);
  const what = standing > 0 ? `again, in place of version ${standing}` : 'as final';
  if (!yes && !(await confirm(`Book the allocations of ${tradeDate} ${what}?`))) throw new Error('Nothing was booked.');
  return { text, warnings };
}

export const bookings = new Command('bookings')
  .description("list the versions of a rebalance's booking")
  .argument('[id]', 'which rebalance (default: the newest)')
  .action(async (given: string | undefined, flags: ConnectionFlags & { json?: boolean }) => {
    const client = await connect(flags);
    const history = await client.books.history(await chooseReleased(client, given));
    if (flags.json) return printJson(history);
    const rows = history.versions.map(({ version, bookedAt, totals, reason }) => [
      ...[version, bookedAt, ...moneyCells(totals), reason ?? ''],
    ]);
    print(rows.length > 0 ? table(['Version', 'Booked', ...MONEY_HEAD, 'Reason'], rows) : 'It is not booked.');
  });
for (const option of [...connectionOptions(), jsonOption()]) bookings.addOption(option);
