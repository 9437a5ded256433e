#!/usr/bin/env node
import { Command } from 'commander';
import { allocations } from './commands/allocations';
import { audit } from './commands/audit';
import { backtest } from './commands/backtest';
import { backup } from './commands/backup';
import { book, bookings } from './commands/book';
import { controls, liftHold, schedules } from './commands/controls';
import { corporateActions, rename, split } from './commands/corporate-actions';
import { costModel } from './commands/cost-model';
import { cutBacks, defaults } from './commands/defaults';
import { demo } from './commands/demo';
import { fills } from './commands/fills';
import { jobs } from './commands/jobs';
import { admit, decide, leaveOut, withdraw } from './commands/lists';
import { lodge } from './commands/lodge';
import { managers } from './commands/managers';
import { open } from './commands/open';
import { orders } from './commands/orders';
import { positions, startingPositions } from './commands/positions';
import { accept, cancel, extend, rebalances, status } from './commands/rebalance';
import { release } from './commands/release';
import { remainder } from './commands/remainder';
import { report } from './commands/report';
import { restore } from './commands/restore';
import { restrict, restricted, unrestrict } from './commands/restrictions';
import { serve } from './commands/serve';
import { study } from './commands/study';
import { submit } from './commands/submit';
import { simulate } from './commands/simulate';
import { tune } from './commands/tune';
import { upload } from './commands/upload';
import { watch } from './commands/watch';
import { describeFailure } from './failure';

const program = new Command('netround')
  .description("Nets the trade lists of a fund's portfolio managers, and prices the net back to them.")
  .showHelpAfterError('(add --help for the options)');

// Each command loads its own dependencies when it runs, so that the others start quickly.
const commands: Command[] = [
  // In the order that --help lists them.
  demo,
  simulate,
  serve,
  upload,
  lodge,
  open,
  submit,
  watch,
  status,
  rebalances,
  release,
  orders,
  fills,
  allocations,
  book,
  bookings,
  positions,
  startingPositions,
  remainder,
  report,
  split,
  rename,
  corporateActions,
  withdraw,
  decide,
  leaveOut,
  admit,
  extend,
  accept,
  cancel,
  managers,
  defaults,
  cutBacks,
  controls,
  restricted,
  restrict,
  unrestrict,
  costModel,
  schedules,
  audit,
  backtest,
  tune,
  study,
  jobs,
  backup,
  restore,
  liftHold,
];
for (const command of commands) program.addCommand(command.copyInheritedSettings(program));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`netround: ${describeFailure(error)}`);
  process.exitCode = 1;
}
