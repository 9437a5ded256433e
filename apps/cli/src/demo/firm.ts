import {
  joinRebalance,
  type JoinOptions,
  type ManagerResult,
  type NetroundClient,
  type Strategy,
  untilAnswered,
} from '@netround/client';
import type { Asset } from '@netround/contract';
import { firmOf, type Scenario, strategyFor } from '@netround/portfolio';
import { warn } from '../files';
import { type DemoManager, forcedList } from './index-sleeve';
import { flexibleList } from './spreadsheet-manager';

/** A scenario's firm as the service knows it: a client for each of its people. */
export interface DemoFirm {
  readonly admin: NetroundClient;
  readonly desk: NetroundClient;
  readonly managers: readonly NetroundClient[];
}

export async function enrol(operator: NetroundClient, scenario: Scenario): Promise<DemoFirm> {
  const admin = operator.withKey((await operator.createFirm({ name: 'Demo fund', ...scenario.firm })).apiKey);
  const desk = admin.withKey((await admin.createKey({ name: 'desk', role: 'desk' })).apiKey);
  const managers: NetroundClient[] = [];
  for (const { name, nav } of scenario.managers) {
    managers.push(admin.withKey((await admin.createManager({ name, nav })).apiKey));
  }
  return { admin, desk, managers };
}

/** The market data that the desk sends: the scenario's assets, with the managers' holdings netted into positions. */
export function marketDataOf(scenario: Scenario): Asset[] {
  const { nav, holdings } = firmOf(scenario);
  return scenario.assets.map((asset, j) => ({ ...asset, position: (holdings[j] * nav) / asset.price }));
}

/** The managers share one terminal, so a warning says whose it is. The demo is the admin too, so it awaits no review. */
const warningsOf = ({ name }: { name: string }): JoinOptions => ({
  onWarning: (warning) => warn([`for ${name}: ${warning}`]),
  reviewSeconds: 0,
});

const strategyOf = (day: Scenario, manager: DemoManager): Strategy =>
  manager.mustTrade ? () => forcedList(day, manager) : strategyFor(day, manager);

/** A manager solves its own problem, and shows the service only its lists. One with a spreadsheet sends a single list. */
export async function join(
  client: NetroundClient,
  day: Scenario,
  manager: DemoManager,
  id: string,
): Promise<ManagerResult> {
  if (!manager.hasSpreadsheet) return joinRebalance(client, id, strategyOf(day, manager), warningsOf(manager));
  await client.submit(id, 0, flexibleList(day, manager));
  return untilAnswered((wait) => client.ownResult(id, wait));
}

export const joinAll = ({ managers }: DemoFirm, day: Scenario, id: string): Promise<ManagerResult[]> =>
  Promise.all(managers.map((client, m) => join(client, day, day.managers[m], id)));
