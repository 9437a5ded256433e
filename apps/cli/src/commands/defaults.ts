import { readFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import type { FirmView } from '@netround/client';
import type { RoundSettings } from '@netround/contract';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { jsonOption, toCount } from '../options';
import { note, print, printJson, table } from '../output';

// The commands about how the rounds go.

interface Flags extends ConnectionFlags {
  readonly json?: boolean;
}

interface DefaultsFlags extends Flags {
  readonly recommended?: boolean;
  readonly paper?: boolean;
  readonly tuned?: string;
}

const PAPER: RoundSettings = { costWeight: 0.15, defaults: {} };

export const defaults = new Command('defaults')
  .summary("show or set the firm's settings for the rounds")
  .description("Show the firm's cost weight and default settings or, as an admin, adopt a set of them.")
  .addOption(new Option('--recommended', 'what a firm made in the console starts with').conflicts(['tuned', 'paper']))
  .addOption(new Option('--tuned <file>', 'the summary.json that netround tune wrote').conflicts('paper'))
  .option('--paper', "the paper's, which a firm made through the API starts with")
  .action(async (flags: DefaultsFlags) => {
    const chosen = await chosenBy(flags);
    const client = await connect(flags);
    const before = await client.firm();
    const firm = chosen ? await client.updateFirm(chosen) : before;
    if (flags.json) return printJson({ costWeight: firm.costWeight, defaults: firm.defaults });

    const columns = (chosen ? [before, firm] : [firm]).map(describe);
    const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((column) => column[name])]);
    print(table(['Setting', ...(chosen ? ['Before', 'Now'] : ['Value'])], rows));
    if (firm.costWeight !== before.costWeight) note('Managers should weigh their own costs by the new weight too.');
  });

async function chosenBy({ recommended, paper, tuned }: DefaultsFlags): Promise<RoundSettings | undefined> {
  const { readTuned, RECOMMENDED_SETTINGS } = await import('@netround/contract');
  if (tuned === undefined) return recommended ? RECOMMENDED_SETTINGS : paper ? PAPER : undefined;
  const read = readTuned(await readFile(tuned, 'utf8'));
  if ('fault' in read) throw new Error(`${tuned}: ${read.fault}`);
  return read;
}

const describe = ({
  costWeight,
  defaults: { rounds, rhoPerManager, settle, signal },
}: FirmView): Record<string, string> => ({
  'Cost weight': String(costWeight),
  Signal: signal ?? 'admm',
  Rounds: String(Math.min(rounds ?? 2, signal === 'flow' ? 1 : Infinity)),
  rho: rhoPerManager === undefined ? '10' : `${Number(rhoPerManager.toPrecision(4))} for each manager`,
  Settle: settle ?? (signal === 'flow' ? 'last' : 'best'),
});

export const cutBacks = new Command('cut-backs')
  .summary('show whom the rounds keep cutting back')
  .description("Show how often the rounds shrank each manager's list far more than the others'. For an admin.")
  .option('--days <n>', 'how many of the latest trade dates (default: 60)', toCount)
  .action(async (flags: Flags & { days?: number }) => {
    const answer = await (await connect(flags)).lists.cutBacks({ days: flags.days });
    if (flags.json) return printJson(answer);
    const rows = answer.managers.map(({ name, compared, cutBack, persistent }) => [
      name,
      `${cutBack} of ${compared}`,
      persistent ? 'It may open with more than it means to trade.' : '',
    ]);
    print(table(['Manager', 'Cut back', ''], rows));
  });

for (const command of [defaults, cutBacks])
  for (const option of [...connectionOptions(), jsonOption()]) command.addOption(option);
