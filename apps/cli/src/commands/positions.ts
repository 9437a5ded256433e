import { Command } from 'commander';
import type { FileOptions, PositionsView } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { fileToSend, noteColumns, readingOptions, warn } from '../files';
import { managerMeant, managerNamed } from '../names';
import { jsonOption } from '../options';
import { formatOption, shares } from '../order-output';
import { print, printJson, table } from '../output';

interface Flags extends ConnectionFlags {
  readonly manager?: string;
  readonly json?: boolean;
}

export const positions = new Command('positions')
  .summary('show what the firm or a manager holds')
  .description('Show the positions at the start of a date, as the bookings have carried them. A manager gets its own.')
  .option('--date <date>', 'YYYY-MM-DD (default: today, in New York)')
  .option('--manager <name>', "one manager's, in place of the firm's")
  .addOption(formatOption(['json', 'csv']))
  .action(async ({ date, format, ...flags }: Flags & { date?: string; format?: string }) => {
    const client = await connect(flags);
    const managerId = flags.manager === undefined ? undefined : (await managerNamed(client, flags.manager)).id;
    const view = await client.books.positions({ date, managerId });
    warn(view.warnings);
    if (format === 'csv') process.stdout.write(await client.books.positionsFile({ date: view.date, managerId }));
    else if (format ?? flags.json) printJson(view);
    else print(describe(view));
  });
for (const option of [...connectionOptions(), jsonOption()]) positions.addOption(option);

export const startingPositions = new Command('starting-positions')
  .summary('upload all that a manager holds')
  .description("Upload all that a manager holds at the start of a date, in place of its book. The firm's go by upload.")
  .argument('[file]', 'the positions, in shares, as CSV or a workbook')
  .requiredOption('--date <date>', 'the trade date, YYYY-MM-DD')
  .option('--manager <name>', 'whose they are (default: your own)')
  .option('--undo', "take that date's upload back")
  .action(async (path: string | undefined, flags: Flags & FileOptions & { date: string; undo?: boolean }) => {
    if ((path === undefined) !== Boolean(flags.undo)) throw new Error('Name a file of positions, or else give --undo.');
    const client = await connect(flags);
    const ref = { tradeDate: flags.date, managerId: await managerMeant(client, flags.manager) };
    const view = await (path === undefined
      ? client.books.deleteStarting(ref)
      : client.books.uploadStarting(ref, ...(await fileToSend(path, flags))));
    warn(view.warnings);
    if (flags.json) return printJson(view);
    noteColumns(view.columns);
    print(describe(view));
  });
for (const option of [...readingOptions(), ...connectionOptions(), jsonOption()]) startingPositions.addOption(option);

function describe({ date, positions, uploadedFor, breaks }: PositionsView): string {
  const held = positions.map(({ symbol, position }) => [symbol, shares(position)]);
  const broken = breaks.map(({ symbol, booked, uploaded }) => [symbol, shares(booked), shares(uploaded)]);
  return [
    held.length > 0 ? table(['Symbol', 'Shares'], held) : 'Nothing is held.',
    ...(broken.length > 0 ? [table(['Break', 'Booked', 'Uploaded, which stands'], broken)] : []),
    `At the start of ${date}${uploadedFor ? `, from the upload for ${uploadedFor}` : ''}.`,
  ].join('\n');
}
