import { Command } from 'commander';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { allPages, named } from '../names';
import { jsonOption } from '../options';
import { dollars, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags {
  readonly account?: string | false;
  readonly json?: boolean;
}

export const managers = new Command('managers')
  .summary("list the managers, or set one's account code")
  .description(
    "List the managers, or set one's account code, as an admin. Lines that are booked keep the code they have.",
  )
  .argument('[name]', 'which manager')
  .option('--account <code>', 'its account at the custodian')
  .option('--no-account', 'remove its code')
  .action(async (name: string | undefined, { account, ...flags }: Flags) => {
    if (account !== undefined && name === undefined) throw new Error('Name the manager whose account code that is.');
    const client = await connect(flags);
    let items = await allPages((query) => client.managers(query));
    if (name !== undefined) items = [named(items, name, 'manager')];
    if (account !== undefined)
      items = [await client.updateManager(items[0].id, { account: account === false ? null : account })];

    if (flags.json) return printJson({ items });
    const rows = items.map((one) => [one.name, one.account ?? '', dollars(one.nav), one.active ? 'yes' : 'no']);
    print(rows.length > 0 ? table(['Manager', 'Account', 'NAV', 'Active'], rows) : 'The firm has no manager.');
  });
for (const option of [...connectionOptions(), jsonOption()]) managers.addOption(option);
