import { Command } from 'commander';
import type { NetroundClient, RestrictedList, Restriction } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption } from '../options';
import { formatOption } from '../order-output';
import { print, printJson } from '../output';

interface Flags extends ConnectionFlags {
  readonly json?: boolean;
}

export const restricted = new Command('restricted')
  .summary('show or export the restricted list')
  .description('Show the restricted list. The desk gets it without the reasons.')
  .option('--on <date>', 'the trade date that the statuses are for (default: today)')
  .option('--all', 'with the expired, lifted and replaced entries')
  .addOption(formatOption(['json', 'csv']))
  .action(async (flags: Flags & { on?: string; all?: boolean; format?: 'json' | 'csv' }) => {
    const { on, all, format = flags.json ? 'json' : undefined } = flags;
    const query = { on, show: all ? 'all' : 'current' } as const;
    const { restrictions } = await connect(flags);
    if (format === 'csv') process.stdout.write(await restrictions.file(query));
    else if (format === 'json') printJson(await restrictions.list(query));
    else print(describeList(await restrictions.list(query)));
  });

export const restrict = new Command('restrict')
  .summary('add an entry to the restricted list')
  .description('Add an entry to the restricted list, as an admin. It holds from the next opening or release.')
  .argument('<symbol>')
  .requiredOption('--reason <text>', 'why; only admins and auditors can read it')
  .option('--from <date>', 'the first trade date that it holds for')
  .option('--until <date>', 'the last trade date that it holds for')
  .option('--replaces <id>', 'the entry that this one changes')
  .action(
    async (symbol: string, flags: Flags & { reason: string; from?: string; until?: string; replaces?: string }) => {
      const { reason, from, until, replaces } = flags;
      const entry = await (await connect(flags)).restrictions.add({ symbol, reason, from, until, replaces });
      if (flags.json) printJson(entry);
      else print(describe(entry));
    },
  );

export const unrestrict = new Command('unrestrict')
  .summary('lift an entry of the restricted list')
  .description('Lift an entry of the restricted list, as an admin. It is kept as a past entry.')
  .argument('<entry>', 'its id or, if no other entry has it, its symbol')
  .action(async (given: string, flags: Flags) => {
    const client = await connect(flags);
    const { entries } = await onTheList(client, given);
    if (entries.length === 0) throw new Error(`No current entry is for ${given}. See netround restricted.`);
    if (entries.length > 1)
      throw new Error([`More than one entry is for ${given}. Give its id:`, ...entries.map(describe)].join('\n'));

    const lifted = await client.restrictions.lift(entries[0].id);
    if (flags.json) return printJson(lifted);
    print(describe(lifted));
    const left = await onTheList(client, lifted.symbol);
    if (left.entries.length + left.restricted.length > 0) print(`Still on the list:\n${describeList(left)}`);
  });

for (const command of [restricted, restrict, unrestrict]) {
  for (const option of [...connectionOptions(), jsonOption()]) command.addOption(option);
}

/** The part of the current list that has this id or symbol. */
async function onTheList(client: NetroundClient, given: string): Promise<RestrictedList> {
  const { spelling } = await import('@netround/contract');
  const isMeant = (symbol: string): boolean => spelling(symbol) === spelling(given);
  const list = await client.restrictions.list();
  const entries = list.entries.filter(({ id, symbol }) => id === given || isMeant(symbol));
  return { ...list, entries, restricted: list.restricted.filter(isMeant) };
}

function describe({ id, symbol, status, from, until, reason }: Restriction): string {
  const terms = [status.replace('_', ' '), from && `from ${from}`, until && `until ${until}`].filter(Boolean);
  return `${id}  ${symbol} (${terms.join(', ')})${reason === null ? '' : `: ${reason}`}`;
}

function describeList({ on, entries, restricted: plain }: RestrictedList): string {
  const lines = entries.map(describe);
  if (plain.length > 0) lines.push(`In the firm's settings, with no reason or dates: ${plain.join(', ')}.`);
  return lines.join('\n') || `The list has nothing for ${on} or later.`;
}
