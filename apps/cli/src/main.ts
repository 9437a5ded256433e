#!/usr/bin/env node
import { Command } from 'commander';
import { audit } from './commands/audit';
import { backtest } from './commands/backtest';
import { demo } from './commands/demo';
import { serve } from './commands/serve';
import { tune } from './commands/tune';

const program = new Command('netround')
  .description("Nets the trade lists of a fund's portfolio managers, and prices the net back to them.")
  .showHelpAfterError('(add --help for the options)');

// Each command loads its own dependencies when it runs, so that the others start quickly.
const commands: Command[] = [serve, demo, backtest, tune, audit];
for (const command of commands) program.addCommand(command.copyInheritedSettings(program));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`netround: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
