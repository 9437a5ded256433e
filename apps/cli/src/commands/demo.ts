import { Command } from 'commander';
import type { DemoFlags } from '../demo/run';
import { jsonOption, settingsOptions, toCount } from '../options';
import { serverOptions } from '../serving';

export const demo = new Command('demo')
  .summary('run one trading day through the real service')
  .description(
    'Run one trading day through the real server, database and queue, with each manager a client over HTTP. ' +
      'In a terminal it then serves the console, on a firm with some history, until Ctrl-C.',
  )
  .option('--scenario <file>', 'the day to run (default: a synthetic market)')
  .option('--seed <n>', 'the seed of the synthetic market', toCount, 1)
  .option('--sealed', 'keep the lists secret even from the service')
  .action(async (flags: DemoFlags) => {
    const { runDemo } = await import('../demo/run');
    await runDemo(flags);
  });
for (const option of [...settingsOptions(), ...serverOptions({ port: 0 }), jsonOption()]) demo.addOption(option);
