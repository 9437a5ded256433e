import { Command, InvalidArgumentError, Option } from 'commander';
import type { FirmView, ManagerView, SizeLimits, WarningCode } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { allPages, managerNamed, named } from '../names';
import { addList, jsonOption, toNumber } from '../options';
import { print, printJson, table } from '../output';
import { describeHold } from '../preview-output';

// The commands that say what stops a release.

interface Flags extends ConnectionFlags {
  readonly json?: boolean;
}

type Limit = number | 'none';
type LimitFlags = Partial<Record<`${'soft' | 'hard'}${'Line' | 'List'}`, Limit>>;

interface ControlFlags extends Flags, LimitFlags {
  readonly block?: string[];
  readonly strict?: boolean;
  readonly manager?: string;
}

/** A bare number past this many NAVs is more likely a percentage, and would switch the limit off. */
const LARGEST_BARE = 3;

function toLimit(text: string): Limit {
  if (text === 'none') return text;
  if (text.endsWith('%')) return toNumber(text.slice(0, -1)) / 100;
  const size = toNumber(text);
  if (size > LARGEST_BARE)
    throw new InvalidArgumentError(`Write ${size}%, or ${100 * size}% for ${size} times the NAV.`);
  return size;
}

export const controls = new Command('controls')
  .summary('show or set what stops a release')
  .description(
    "Show the firm's controls or, as an admin, change those that a flag names. " +
      "A size is a part of the manager's NAV, as 25% or 0.25, or none to unset it.",
  )
  .option('--block <codes>', 'all the warnings that block a release, with commas, or none', addList)
  .addOption(new Option('--strict', 'block what a firm made in the console does').conflicts('block'))
  .option('--soft-line <size>', 'warn of a larger trade in one asset', toLimit)
  .option('--soft-list <size>', 'warn of a list that buys and sells more', toLimit)
  .option('--hard-line <size>', 'refuse a larger trade in one asset', toLimit)
  .option('--hard-list <size>', 'refuse a list that buys and sells more', toLimit)
  .addOption(new Option('--manager <name>', "one manager's sizes, by name or id").conflicts(['block', 'strict']))
  .action(async (flags: ControlFlags) => {
    const { STRICT_CONTROLS } = await import('@netround/contract');
    const block = flags.strict ? STRICT_CONTROLS.block : flags.block && (await warningCodes(flags.block));
    const client = await connect(flags);
    let firm = await client.firm();
    let manager = flags.manager === undefined ? undefined : await managerNamed(client, flags.manager);

    const sizeLimits = changed((manager ?? firm.controls).sizeLimits, flags);
    if (manager && sizeLimits) manager = await client.updateManager(manager.id, { sizeLimits });
    else if (block ?? sizeLimits) firm = await client.updateFirm({ controls: { block, sizeLimits } });

    if (flags.json) printJson(manager ? { sizeLimits: manager.sizeLimits } : firm.controls);
    else print(await describeControls(firm, manager));
  });

/** The service replaces size limits whole, so those that no flag names are sent again. Nothing if no flag names any. */
function changed(before: SizeLimits = {}, flags: LimitFlags): SizeLimits | undefined {
  const { softLine, softList, hardLine, hardList } = flags;
  if ((softLine ?? softList ?? hardLine ?? hardList) === undefined) return undefined;
  const after = (given?: Limit, kept?: number): number | undefined => (given === 'none' ? undefined : (given ?? kept));
  return {
    soft: { line: after(softLine, before.soft?.line), list: after(softList, before.soft?.list) },
    hard: { line: after(hardLine, before.hard?.line), list: after(hardList, before.hard?.list) },
  };
}

async function describeControls({ controls, hold }: FirmView, manager?: ManagerView): Promise<string> {
  const { percent, sizeLimitsFor } = await import('@netround/submissions');
  const { soft, hard } = sizeLimitsFor(controls.sizeLimits, manager?.sizeLimits);
  const size = (limit: number): string => (limit === Infinity ? 'none' : percent(limit));
  return [
    table(
      [`Of ${manager ? manager.name : 'a manager'}'s NAV`, 'One asset', 'Whole list'],
      [
        ['Warn past', size(soft.line), size(soft.list)],
        ['Refuse past', size(hard.line), size(hard.list)],
      ],
    ),
    `Warnings that block a release: ${listed(controls.block ?? [])}.`,
    ...(hold ? [describeHold(hold)] : []),
  ].join('\n');
}

export const schedules = new Command('schedules')
  .summary('show schedules, or set the warnings that one releases past')
  .description('Show the schedules or, as an admin, set the warnings past which one releases.')
  .argument('[name]', 'which schedule, by name or id (default: all)')
  .option('--accept <codes>', 'all the warnings that it releases past, with commas, or none', addList)
  .action(async (name: string | undefined, flags: Flags & { accept?: string[] }) => {
    if (flags.accept && name === undefined) throw new Error('Name the schedule that accepts those warnings.');
    const acceptedChecks = flags.accept && (await warningCodes(flags.accept));
    const client = await connect(flags);
    let items = await allPages((query) => client.schedules.list(query));
    if (name !== undefined) items = [named(items, name, 'schedule')];
    if (acceptedChecks) items = [await client.schedules.update(items[0].id, { acceptedChecks })];

    if (flags.json) return printJson({ items });
    if (items.length === 0) print('The firm has no schedule.');
    for (const schedule of items) {
      const { name, paused, minutesBeforeClose, autoRelease, acceptedChecks: accepted } = schedule;
      const opens = paused ? 'is paused' : `opens ${minutesBeforeClose} minutes before the close`;
      const releases = autoRelease ? 'releases by itself' : 'leaves the release to the desk';
      const { bookMinutesAfterClose: after } = schedule;
      const books = typeof after === 'number' ? ` It books ${after} minutes after the close.` : '';
      print(`${name} ${opens}, and ${releases}. Warnings accepted: ${accepted ? listed(accepted) : 'all'}.${books}`);
    }
  });

export const liftHold = new Command('lift-hold')
  .summary('let releases and schedules go on after a restore')
  .description(
    "Lift the hold that a restore puts on a firm, as its admin. First compare netround rebalances --unreleased with the broker's orders.",
  )
  .action(async (flags: Flags) => {
    const client = await connect(flags);
    const { hold } = await client.firm();
    const firm = await client.liftHold();
    if (flags.json) printJson(firm);
    else print(hold ? `The hold since ${hold.since} is lifted.` : 'The firm was not held.');
  });

const listed = (codes: readonly string[]): string => codes.join(', ') || 'none';

async function warningCodes(given: readonly string[]): Promise<WarningCode[]> {
  if (given.join() === 'none') return [];
  const { WARNING_CHECKS } = await import('@netround/contract');
  return given.map((text) => {
    const code = WARNING_CHECKS.find((known) => known === text.trim());
    if (!code) throw new Error(`"${text}" is not the code of a warning. Choose from: ${listed(WARNING_CHECKS)}.`);
    return code;
  });
}

for (const command of [controls, schedules, liftHold]) {
  for (const option of [...connectionOptions(), jsonOption()]) command.addOption(option);
}
