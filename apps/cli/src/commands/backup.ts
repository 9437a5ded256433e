import { Command } from 'commander';
import { print } from '../output';
import { DATA_DIR, dataDirOption } from '../serving';

export const backup = new Command('backup')
  .summary('write the whole database to a file')
  .description('Write the database at DATABASE_URL, or else the embedded one, to a file. The service may be running.')
  .argument('<file>', 'the file to create')
  .addOption(dataDirOption().default(DATA_DIR))
  .action(async (file: string, flags: { dataDir: string }) => {
    const { takenAt } = await (await import('@netround/server')).backup(file, flags);
    print(
      `${file} holds the database as it was at ${takenAt}. It has every list in it: guard it as you do the database.`,
    );
  });
