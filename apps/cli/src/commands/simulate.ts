import { Command, Option } from 'commander';
import type { SimulationOptions } from '@netround/portfolio';
import { jsonOption, settingsOptions } from '../options';
import { note, print, printJson } from '../output';

export const simulate = new Command('simulate')
  .summary('run one trading day in one process')
  .description("Run a scenario's day in one process, with no server, and compare the rounds with the joint optimum.")
  .argument('<file>', 'the scenario, as JSON')
  .addOption(
    new Option('--method <name>', 'rounds, or all managers at once (default: admm)').choices(['admm', 'joint']),
  )
  .action(async (file: string, { json, ...options }: SimulationOptions & { json?: boolean }) => {
    const portfolio = await import('@netround/portfolio');
    const { describeSimulation } = await import('./simulate-report');
    const scenario = await portfolio.readScenario(file);
    const simulation = await portfolio.simulate(scenario, options);
    if (json) printJson(simulation);
    else print(describeSimulation(scenario, simulation));

    const { length } = simulation.final.breaches;
    if (length > 0) note(`Warning: the final net breaks ${length} of the firm's limits.`);
  });
for (const option of [...settingsOptions(), jsonOption()]) simulate.addOption(option);
