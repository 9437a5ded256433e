import { Command } from 'commander';
import { print } from '../output';
import { DATA_DIR, dataDirOption } from '../serving';

export const restore = new Command('restore')
  .summary('load a backup into an empty database')
  .description('Load a backup into the database at DATABASE_URL, or else the embedded one. It must hold no data.')
  .argument('<file>', 'a file written by netround backup')
  .addOption(dataDirOption().default(DATA_DIR))
  .action(async (file: string, flags: { dataDir: string }) => {
    const { takenAt, version } = await (await import('@netround/server')).restore(file, flags);
    print(`The database is as it was at ${takenAt}, when netround ${version} backed it up.`);
  });
