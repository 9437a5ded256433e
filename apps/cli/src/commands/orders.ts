import { Command, Option } from 'commander';
import type { OrdersQuery, ReleaseView } from '@netround/client';
import { chooseReleased, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption } from '../options';
import { describeRelease, type FixFlags, fixOptions, formatOption, price, shares } from '../order-output';
import { print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, FixFlags, Partial<Omit<OrdersQuery, keyof FixFlags>> {
  readonly statement?: boolean;
  readonly json?: boolean;
}

export const orders = new Command('orders')
  .summary('show or export the orders')
  .description('Show the orders of a released rebalance, or write them as CSV, an Interactive Brokers basket or FIX.')
  .argument('[id]', 'which rebalance (default: the newest)')
  .addOption(formatOption(['json', 'csv', 'ib', 'fix', 'fix-list']))
  .option('--statement', 'the allocation statement: who gets what if every order fills')
  .addOption(new Option('--order-type <type>', 'for FIX and a basket (default: moc)').choices(['moc', 'market']))
  .option('--account <name>', "FIX's tag 1, or a basket's Account")
  .addOption(
    new Option('--short-action <action>', 'of a short sale in a basket (default: SELL)').choices(['SELL', 'SSHORT']),
  )
  .option('--locate-broker <id>', 'for FIX: the broker that has located the short sales')
  .option('--located <symbols>', 'those that it has located, with commas (default: all)')
  .action(async (given: string | undefined, flags: Flags) => {
    const { format = flags.json ? 'json' : undefined, orderType, account, senderCompId, targetCompId } = flags;
    const client = await connect(flags);
    const id = await chooseReleased(client, given);
    if (format === undefined || format === 'json') {
      const release = await client.orders(id);
      if (format) return printJson(flags.statement ? { statement: release.statement } : release);
      return print(flags.statement ? describeStatement(release) : describeRelease(release));
    }
    if (flags.statement && format !== 'csv') throw new Error(`The statement comes as csv or json, not as ${format}.`);
    const { shortAction, locateBroker, located } = flags;
    const query = { format, orderType, account, senderCompId, targetCompId, shortAction, locateBroker, located };
    process.stdout.write(await (flags.statement ? client.statementFile(id) : client.ordersFile(id, query)));
  });
for (const option of [...fixOptions(), ...connectionOptions(), jsonOption()]) orders.addOption(option);

const describeStatement = ({ statement }: ReleaseView): string =>
  table(
    ['Manager', 'Symbol', 'Shares', 'Reference'],
    statement.map((line) => [line.manager, line.symbol, shares(line.quantity), price(line.referencePrice)]),
  );
