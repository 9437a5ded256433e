import { Command } from 'commander';
import type { FailedJob } from '@netround/contract';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { allPages } from '../names';
import { jsonOption } from '../options';
import { print, printJson } from '../output';

const list = new Command('list')
  .description('List the jobs that have used up their attempts.')
  .addOption(jsonOption())
  .action(async (flags: ConnectionFlags & { json?: boolean }) => {
    const { failedJobs } = await connect(flags);
    const items = await allPages((query) => failedJobs.list(query));
    items.sort((a, b) => a.failedAt.localeCompare(b.failedAt));
    if (flags.json) printJson({ items });
    else print(items.map(describe).join('\n\n') || 'No job has failed.');
  });

const describe = ({ id, name, failedAt, data, error, advice }: FailedJob): string =>
  [`${id}  ${name}, failed at ${failedAt}`, JSON.stringify(data), error, advice].join('\n  ');

const retry = new Command('retry')
  .description('Run a failed job again.')
  .argument('<id>')
  .action(async (id: string, flags: ConnectionFlags) => {
    print(`${(await (await connect(flags)).failedJobs.retry(id)).name} is queued again.`);
  });

const dismiss = new Command('dismiss')
  .description('Take a failed job off the list.')
  .argument('<id>')
  .action(async (id: string, flags: ConnectionFlags) => {
    print(`${(await (await connect(flags)).failedJobs.dismiss(id)).name} is dismissed.`);
  });

export const jobs = new Command('jobs').description("list, retry or dismiss failed jobs, with the operator's key");
for (const command of [list, retry, dismiss]) {
  for (const option of connectionOptions()) command.addOption(option);
  jobs.addCommand(command, { isDefault: command === list });
}
