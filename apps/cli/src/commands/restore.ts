import { Command } from 'commander';
import { print } from '../output';
import { DATA_DIR, dataDirOption } from '../serving';

const HOLD = `
It knows nothing of what came after, so every firm is now held, and its audit log says so.
- While a firm is held, nothing is released, and its schedules alert instead of opening a rebalance.
- Each firm's admin should compare with the broker's orders, cancel any rebalance that must not trade, revoke again
  the keys that were revoked since, and then run netround lift-hold.
- Even then, a scheduled run that was due by now never fires, and no schedule releases a rebalance that came back
  unreleased. Both alert, and are left to the desk.`;

export const restore = new Command('restore')
  .summary('load a backup into an empty database')
  .description('Load a backup into the database at DATABASE_URL, or else the embedded one. It must hold no data.')
  .argument('<file>', 'a file written by netround backup')
  .addOption(dataDirOption().default(DATA_DIR))
  .action(async (file: string, flags: { dataDir: string }) => {
    const { takenAt, version } = await (await import('@netround/server')).restore(file, flags);
    print(`The database is as it was at ${takenAt}, when netround ${version} backed it up.`);
    print(HOLD);
  });
