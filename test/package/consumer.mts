// A manager's program, as the check compiles and runs it outside the checkout.
import { joinRebalance, type ManagerResult, NetroundClient } from 'netround/client';
import { type Scenario, strategyFor, syntheticScenario } from 'netround/portfolio';

export async function trade(url: string, apiKey: string): Promise<ManagerResult> {
  const operator = new NetroundClient({ url, apiKey });
  const scenario: Scenario = await syntheticScenario({ seed: 1 });
  const [{ name, nav }] = scenario.managers;
  const admin = operator.withKey((await operator.createFirm({ name: 'Fund' })).apiKey);
  const manager = admin.withKey((await admin.createManager({ name, nav })).apiKey);
  const { id } = await admin.openRebalance({ tradeDate: scenario.tradeDate, assets: scenario.assets });
  return joinRebalance(manager, id, strategyFor(scenario, name));
}

/** Each of these would compile if a type had decayed to `any`. */
export async function mistakes(client: NetroundClient, scenario: Scenario): Promise<void> {
  // @ts-expect-error No such unit.
  await client.submit('id', 0, { unit: 'lots', trades: [] });
  // @ts-expect-error A quantity is a number.
  const quantity: string = (await client.orders('id')).orders[0].quantity;
  // @ts-expect-error A NAV is a number.
  scenario.managers[0].nav = quantity;
}
