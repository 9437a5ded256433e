import { Argument, Command } from 'commander';
import type { ListDecision, NetroundClient, ParticipantView, RebalanceDetail } from '@netround/client';
import { chooseToChange, connect, type ConnectionFlags, connectionOptions } from '../connection';
import { managerNamed, named } from '../names';
import { jsonOption, rebalanceOption, toNumber } from '../options';
import { print, printJson } from '../output';
import { describeStage, describeStanding, WHY_OUT } from '../preview-output';

// The commands that say whose list trades, and which.

interface Flags extends ConnectionFlags {
  readonly rebalance?: string;
  readonly json?: boolean;
}

async function change(
  flags: Flags,
  work: (client: NetroundClient, rebalance: RebalanceDetail) => Promise<ParticipantView>,
): Promise<void> {
  const client = await connect(flags);
  const rebalance = await chooseToChange(client, flags.rebalance);
  const standing = await work(client, rebalance);
  if (flags.json) return printJson(standing);
  // The change may have closed the round, or put the net past a limit.
  const after = await client.rebalance(rebalance.id);
  print(`${describeStage(after)}\n${describeStanding(standing)}`);
  if (standing.out && rebalance.stage === 'open' && rebalance.round === 0) {
    print('Once the opening has closed, it cannot come back into this rebalance.');
  }
}

/** A manager's key sees only that manager, so the desk's commands would blame the name that it gave. */
async function refuseManager(client: NetroundClient): Promise<void> {
  if ((await client.me()).role !== 'manager') return;
  throw new Error("This takes the desk's key, and yours is a manager's. For your own list, see netround withdraw.");
}

const invited = ({ managers }: RebalanceDetail, given: string): ParticipantView =>
  named(managers, given, 'manager of this rebalance');

export const withdraw = new Command('withdraw')
  .summary('take your own list out, until the release')
  .description("Take a manager's own list out of a rebalance, at any time before its release.")
  .option('--undo', 'take the withdrawal back')
  .action((flags: Flags & { undo?: boolean }) =>
    change(flags, (client, { id }) => (flags.undo ? client.decide(id) : client.withdraw(id))),
  );

export const decide = new Command('decide')
  .summary("say which of a manager's lists stands")
  .description('Say which list stands, after one changed by more than the signal explains.')
  .addArgument(
    new Argument(
      '<stands>',
      'latest: the last list was a correction; settled: it answered the signal, and the settled round trades',
    ).choices(['latest', 'settled']),
  )
  .option('--manager <name>', 'for the desk: whose list, by name or id')
  .action((stands: ListDecision['stands'], flags: Flags & { manager?: string }) =>
    change(flags, async (client, rebalance) => {
      const isOwn = (await client.me()).role === 'manager';
      if (!isOwn && flags.manager === undefined) throw new Error('Say whose list it is, with --manager.');
      const whose = flags.manager === undefined ? rebalance.managers.at(0) : invited(rebalance, flags.manager);
      // Both routes also bring back a manager that is out, which nobody has asked for here.
      if (whose?.out) {
        const way = whose.out === 'withdrawn' ? 'The manager can run withdraw --undo' : 'The desk can run admit';
        throw new Error(`${whose.name} is ${WHY_OUT[whose.out]}, so none of its lists trades. ${way} first.`);
      }
      return isOwn ? client.decide(rebalance.id, stands) : client.admit(rebalance.id, whose!.id, { stands });
    }),
  );

export const leaveOut = new Command('leave-out')
  .summary("take a manager's list out, until the release")
  .description("Take a manager's list out of a rebalance, at any time before its release. admit brings it back.")
  .argument('<manager>', 'its name or id')
  .action((manager: string, flags: Flags) =>
    change(flags, async (client, rebalance) => {
      await refuseManager(client);
      return client.leaveOut(rebalance.id, invited(rebalance, manager).id);
    }),
  );

export const admit = new Command('admit')
  .summary('let a manager into a rebalance')
  .description('Admit a late manager to the opening, or bring back one that was left out.')
  .argument('<manager>', 'its name or id')
  .option('--nav <dollars>', "for one that was not invited (default: the day's, or else its current one)", toNumber)
  .action((manager: string, flags: Flags & { nav?: number }) =>
    change(flags, async (client, { id }) => {
      await refuseManager(client);
      return client.admit(id, (await managerNamed(client, manager)).id, { nav: flags.nav });
    }),
  );

for (const command of [withdraw, decide, leaveOut, admit]) {
  for (const option of [rebalanceOption(), ...connectionOptions(), jsonOption()]) command.addOption(option);
}
