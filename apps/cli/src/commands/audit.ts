import { Command } from 'commander';
import type { RecordVerification, Verification } from '@netround/contract';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { entriesIn } from '../log-file';
import { jsonOption } from '../options';
import { note, print, printJson } from '../output';

const verify = new Command('verify')
  .description(
    "Check the log's hash chain here, and recompute every signal from its aggregates. " +
      'A running service then checks its stored orders, statements and fills against the log.',
  )
  .argument('[file]', 'an exported log; without one, the log of the running service')
  .option('--head <hash>', 'a hash from an earlier check, which the log must still contain')
  .addOption(jsonOption())
  .action(async (file: string | undefined, flags: ConnectionFlags & { head?: string; json?: boolean }) => {
    const { verifyLog } = await import('@netround/audit');
    const client = file === undefined ? await connect(flags) : undefined;
    const log = await verifyLog(client?.auditLog() ?? entriesIn(file!), { head: flags.head });
    const stored = log.ok ? await client?.auditVerification() : undefined;
    // The head and the counts stay those that were checked here.
    const verdict = { ...stored, ...log, ok: stored?.ok ?? log.ok, fault: log.fault ?? stored?.fault ?? null };
    if (flags.json) printJson(verdict);
    if (verdict.fault) throw new Error(`Entry ${verdict.fault.sequence} fails the check. ${verdict.fault.message}`);
    if (!flags.json) print(describe(log) + (stored ? `\n${describeStored(stored)}` : ''));
    if (!stored) note('The stored orders, statements and fills were not checked. For those, verify with no file.');
  });

const describe = ({ entries, rebalances, signals, head }: Verification): string =>
  `The log is intact. Entries: ${entries}. Rebalances: ${rebalances}. Signals recomputed bit for bit: ${signals}.\nHead: ${head}`;

const describeStored = ({ releases, uncommitted }: RecordVerification): string =>
  `Releases whose stored orders, statement and fills match the log: ${releases}.` +
  (uncommitted > 0 ? ` Older ones, whose rows could only be counted and tied out: ${uncommitted}.` : '');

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
