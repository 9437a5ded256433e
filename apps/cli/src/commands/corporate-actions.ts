import { Command, InvalidArgumentError } from 'commander';
import type { CorporateAction, NewCorporateAction } from '@netround/client';
import { connect, type ConnectionFlags, connectionOptions } from '../connection';
import { warn } from '../files';
import { allPages } from '../names';
import { jsonOption } from '../options';
import { print, printJson } from '../output';

interface Flags extends ConnectionFlags {
  readonly json?: boolean;
}

type Split = NewCorporateAction['split'];

/** `1:10` is written for both a split and a reverse one, so only the words are taken. */
function toSplit(text: string): Split {
  const [, to, from] = /^(\d+)[- ]?for[- ]?(\d+)$/i.exec(text.trim()) ?? [];
  if (!to) throw new InvalidArgumentError('Write new shares for old: 2-for-1, or 1-for-10 for a reverse split.');
  return { to: Number(to), from: Number(from) };
}

export const split = new Command('split')
  .description('enter a split, for positions and remainders')
  .argument('<symbol>')
  .argument('<ratio>', 'new shares for old, such as 2-for-1 or 1-for-10', toSplit)
  .requiredOption('--date <date>', 'the first day that trades in the new shares, YYYY-MM-DD')
  .option('--new-symbol <symbol>', 'if that changes too')
  .action((symbol: string, split: Split, flags: Flags & { date: string; newSymbol?: string }) =>
    enter({ date: flags.date, symbol, split, newSymbol: flags.newSymbol }, flags),
  );

export const rename = new Command('rename')
  .description('enter a change of symbol, for positions and remainders')
  .argument('<symbol>')
  .argument('<new-symbol>')
  .requiredOption('--date <date>', 'the first day that trades under the new symbol, YYYY-MM-DD')
  .action((symbol: string, newSymbol: string, flags: Flags & { date: string }) =>
    enter({ date: flags.date, symbol, newSymbol }, flags),
  );

export const corporateActions = new Command('corporate-actions')
  .description('list the splits and changes of symbol, or take one back')
  .option('--delete <id>', 'the one to take back')
  .action(async (flags: Flags & { delete?: string }) => {
    const { books } = await connect(flags);
    if (flags.delete !== undefined) {
      const deleted = await books.deleteAction(flags.delete);
      return flags.json ? printJson(deleted) : print(`Taken back: ${describe(deleted)}`);
    }
    const items = await allPages((query) => books.actions(query));
    if (flags.json) printJson({ items });
    else print(items.map(describe).join('\n') || 'No split or change of symbol has been entered.');
  });

for (const command of [split, rename, corporateActions]) {
  for (const option of [...connectionOptions(), jsonOption()]) command.addOption(option);
}

async function enter(action: NewCorporateAction, flags: Flags): Promise<void> {
  const entered = await (await connect(flags)).books.enterAction(action);
  warn(entered.warnings);
  if (flags.json) printJson(entered);
  else print(describe(entered));
}

function describe({ id, date, symbol, split, newSymbol }: CorporateAction): string {
  const { to, from } = split ?? { to: 1, from: 1 };
  return `From ${date}, every ${from} ${symbol} held is ${to} ${newSymbol ?? symbol}. Id: ${id}`;
}
