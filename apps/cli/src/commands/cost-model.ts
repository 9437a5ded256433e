import { Command, Option } from 'commander';
import type { CostBreakdown, CostComparison, CostModelQuery, CostModelReport, NetroundClient } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { allPages } from '../names';
import { jsonOption, toNumber } from '../options';
import { formatOption } from '../order-output';
import { basisPoints, dollars, note, print, printJson, table } from '../output';

interface Flags extends ConnectionFlags, CostModelQuery {
  readonly by: CostBreakdown;
  readonly format?: 'json' | 'csv';
  readonly adopt?: number;
  readonly undo?: boolean;
  readonly json?: boolean;
}

export const costModel = new Command('cost-model')
  .summary('compare realised cost with the model, and adopt the coefficient that fits')
  .description("Show realised cost against the model, and the impact coefficient that the firm's fills give.")
  .option('--from <date>', 'the first trade date (default: 90 days before the last)')
  .option('--to <date>', 'the last trade date (default: the latest with a release)')
  .addOption(new Option('--by <what>', 'which table').choices(['day', 'size', 'asset']).default('size'))
  .addOption(formatOption(['json', 'csv']))
  .addOption(
    new Option('--adopt <coefficient>', 'as an admin, adopt the coefficient that this period gives')
      .argParser(toNumber)
      .conflicts('format'),
  )
  .addOption(
    new Option('--undo', 'as an admin, undo the adoption in force').conflicts(['adopt', 'format', 'from', 'to']),
  )
  .action(async (flags: Flags) => {
    const { from, to, by, adopt, format = flags.json ? 'json' : undefined } = flags;
    const client = await connect(flags);
    if (flags.undo) return undo(client, flags);
    if (format === 'csv') return void process.stdout.write(await client.costModel.file(by, { from, to }));

    const report = await client.costModel.report({ from, to });
    if (adopt !== undefined) {
      const adoption = await client.costModel.adopt({ from: report.from, to: report.to, coefficient: adopt });
      if (flags.json) return printJson(adoption);
      return print(`Rebalances that open from now on use ${adopt}, in place of ${report.coefficient}.`);
    }
    if (format === 'json') return printJson(report);
    print(describe(report, by));
    const { adoptable } = report.fit;
    if (adoptable !== null && adoptable !== report.coefficient)
      note(`An admin adopts it with: netround cost-model --from ${report.from} --to ${report.to} --adopt ${adoptable}`);
  });
for (const option of [...connectionOptions(), jsonOption()]) costModel.addOption(option);

async function undo(client: NetroundClient, { json }: Flags): Promise<void> {
  const adoptions = await allPages((query) => client.costModel.adoptions(query));
  const [inForce, next] = [0, 1].map((i) => adoptions.filter(({ status }) => status !== 'undone').at(i));
  if (!inForce) throw new Error('No adoption is in force, so the coefficient is 1 already.');
  const undone = await client.costModel.undo(inForce.id);
  if (json) printJson(undone);
  else print(`Rebalances that open from now on use ${next?.coefficient ?? 1}, in place of ${undone.coefficient}.`);
}

function describe({ from, to, fit, total, byDay, bySize, byAsset }: CostModelReport, by: CostBreakdown): string {
  if (total.orders === 0) return `No order was released from ${from} to ${to}.`;
  const line = (name: string, { orders, traded, model, realised }: CostComparison): (string | number)[] => [
    ...[name, orders, dollars(traded), dollars(model), dollars(realised)],
    ...[model, realised].map((cost) => (traded > 0 ? basisPoints(cost / traded) : '')),
  ];
  const rows = {
    day: () => byDay.map((day) => line(day.tradeDate, day)),
    size: () => bySize.map((band) => line(`From ${Number((band.sizeFrom * 100).toFixed(2))}% of volume`, band)),
    asset: () => byAsset.map((asset) => line(asset.symbol, asset)),
  }[by]();
  const head = [`${from} to ${to}`, 'Orders', 'Traded', 'Model', 'Realised', 'Model, of traded', 'Realised, of traded'];
  return [table(head, [...rows, line('In all', total)]), fit.message, ...fit.notes].join('\n');
}
