import { Command } from 'commander';
import type { Verification } from '@netround/contract';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { entriesIn } from '../log-file';
import { jsonOption } from '../options';
import { print, printJson } from '../output';

const verify = new Command('verify')
  .description(
    "Check the log's hash chain, then recompute every signal from its aggregates. It runs here, not on the server.",
  )
  .argument('[file]', 'an exported log; without one, the log of the running service')
  .option('--head <hash>', 'a hash from an earlier check, which the log must still contain')
  .addOption(jsonOption())
  .action(async (file: string | undefined, flags: ConnectionFlags & { head?: string; json?: boolean }) => {
    const { verifyLog } = await import('@netround/audit');
    const entries = file === undefined ? (await connect(flags)).auditLog() : entriesIn(file);
    const verdict = await verifyLog(entries, { head: flags.head });
    if (flags.json) printJson(verdict);
    if (verdict.fault) throw new Error(`Entry ${verdict.fault.sequence} fails the check. ${verdict.fault.message}`);
    if (!flags.json) print(describe(verdict));
  });

const describe = ({ entries, rebalances, signals, head }: Verification): string =>
  `The log is intact. Entries: ${entries}. Rebalances: ${rebalances}. Signals recomputed bit for bit: ${signals}.\nHead: ${head}`;

const exportLog = new Command('export')
  .description('Write the whole log to standard output, an entry a line.')
  .action(async (flags: ConnectionFlags) => {
    for await (const entry of (await connect(flags)).auditLog()) printJson(entry);
  });

export const audit = new Command('audit').description("export or verify a firm's audit log");
for (const command of [verify, exportLog]) {
  for (const option of connectionOptions()) command.addOption(option);
  audit.addCommand(command);
}
