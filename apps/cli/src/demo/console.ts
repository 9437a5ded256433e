import { createInterface } from 'node:readline';
import { SingleBar } from 'cli-progress';
import type { NetroundClient } from '@netround/client';
import type { RoundSettings } from '@netround/contract';
import type { Scenario } from '@netround/portfolio';
import { note, print } from '../output';
import { whenAborted } from '../serving';
import { type DemoFirm, enrol } from './firm';
import { HISTORY_DAYS, tradeHistory } from './history';
import { SimulatedMarket } from './market';
import { withSpreadsheetManager } from './spreadsheet-manager';
import { leaveUnderWay } from './under-way';

/** For a scenario with no limits of its own, so that the console has some to show. */
const limitsFor = ({ managers }: Scenario) => ({
  participation: 0.05,
  turnover: 0.5,
  leverage: 0.25 + Math.max(...managers.map(({ policy }) => policy.leverage)),
});

/** Gives a firm a past and a rebalance under way, and serves its console until the operator's signal aborts. */
export async function showConsole(
  operator: NetroundClient,
  start: Scenario,
  seed: number,
  settings?: RoundSettings,
): Promise<void> {
  const { costWeight, defaults } = settings ?? { costWeight: start.firm.costWeight, defaults: undefined };
  // Managers who weighed their costs less than the firm would open too large, and flatter the rounds' saving.
  const managers = start.managers.map((each) =>
    settings ? { ...each, policy: { ...each.policy, costWeight } } : each,
  );
  const scenario = withSpreadsheetManager({ ...start, managers, firm: { ...start.firm, costWeight } });
  const firm = await enrol(operator, scenario);
  await firm.admin.updateFirm({
    name: 'Simulated fund',
    limits: scenario.firm.limits ?? limitsFor(scenario),
    defaults,
  });
  await firm.admin.schedules.create({ name: 'Daily close', minutesBeforeClose: 30 });
  const market = new SimulatedMarket(seed);

  note('');
  const progress = new SingleBar({
    format: 'Trading three weeks for the console: day {value} of {total}',
    clearOnComplete: true,
    linewrap: true,
  });
  progress.start(HISTORY_DAYS, 1);
  const today = await tradeHistory(firm, scenario, market, (done) => progress.update(done + 1)).finally(() =>
    progress.stop(),
  );
  await leaveUnderWay(firm, today, market);

  print(
    `The service has traded and booked ${HISTORY_DAYS} days, with simulated prices and fills, and the rebalance for ${today.tradeDate} waits for one manager's list.`,
  );
  await printLinks(firm, scenario);
  const keyboard = createInterface({ input: process.stdin, terminal: false });
  keyboard.on('line', () => void printLinks(firm, scenario).catch((error: Error) => note(error.message)));
  await whenAborted(operator.options.signal!);
  keyboard.close();
}

async function printLinks({ admin, managers }: DemoFirm, scenario: Scenario): Promise<void> {
  print(
    `\nAs the manager ${scenario.managers.at(-1)!.name}, in a private window. Start from your last list, change it, and send it:\n  ${await managers.at(-1)!.signInLink()}`,
  );
  print(`As the head of trading, who can also close the opening without that list:\n  ${await admin.signInLink()}`);
  print('\nEach link works once, within 15 minutes. Enter prints new ones, and Ctrl-C stops.');
}
