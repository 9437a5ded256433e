import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ManagerResult, NetroundClient } from '@netround/client';
import { RECOMMENDED_SETTINGS } from '@netround/contract';
import { readScenario, type Scenario, syntheticScenario } from '@netround/portfolio';
import { resolveSettings, type Settings } from '@netround/protocol';
import { type ServerFlags, startServer } from '@netround/server';
import { basisPoints, dollars, note, print, printJson, table } from '../output';
import { stopSignal } from '../serving';
import { describeResult, watch } from '../watch';
import { showConsole } from './console';
import { enrol, joinAll, marketDataOf } from './firm';
import { withIndexSleeve } from './index-sleeve';

export interface DemoFlags extends Omit<ServerFlags, 'dataDir'>, Partial<Settings> {
  readonly dataDir?: string;
  readonly scenario?: string;
  readonly seed: number;
  readonly sealed?: boolean;
  readonly json?: boolean;
}

export async function runDemo(flags: DemoFlags): Promise<void> {
  if (flags.role !== 'all') throw new Error('The demo needs the API and a worker in one process: leave out --role.');
  const settings = resolveSettings(flags);
  const scenario = flags.scenario
    ? await readScenario(flags.scenario)
    : withIndexSleeve(await syntheticScenario({ seed: flags.seed }));
  const say = flags.json ? note : print;

  await withService(flags, async (operator) => {
    say(introduce(scenario, flags));
    const firm = await enrol(operator, scenario);
    const { id } = await firm.desk.openRebalance({
      tradeDate: scenario.tradeDate,
      assets: marketDataOf(scenario),
      ...settings,
      sealed: flags.sealed,
    });
    const [result, own] = await Promise.all([watch(firm.desk, id, say), joinAll(firm, scenario, id)]);
    if (flags.json) printJson(result);
    else print(`\n${describeResult(result)}\n\n${describeManagers(scenario, own)}`);
    if (!flags.json && process.stdout.isTTY)
      await showConsole(operator, scenario, flags.seed, flags.scenario ? undefined : RECOMMENDED_SETTINGS);
  });
}

/** Runs `work` against a service of its own, whose data is thrown away after unless a data directory is named. */
async function withService(flags: DemoFlags, work: (operator: NetroundClient) => Promise<void>): Promise<void> {
  const done = new AbortController();
  const signal = AbortSignal.any([stopSignal(), done.signal]);
  const apiKey = process.env.NETROUND_OPERATOR_KEY || randomBytes(24).toString('hex');
  const env = { NETROUND_LOG_LEVEL: 'warn', ...process.env, NETROUND_OPERATOR_KEY: apiKey };
  const dataDir = flags.dataDir ?? (await mkdtemp(join(tmpdir(), 'netround-demo-')));
  try {
    if (process.env.DATABASE_URL) note('DATABASE_URL is set, so the demo adds its firm to that database, for good.');
    note('Starting the database, the queue and the API…');
    const server = await startServer({ ...flags, dataDir, env });
    try {
      await work(new NetroundClient({ url: server.url, apiKey, signal, stateDir: join(dataDir, 'managers') }));
    } finally {
      done.abort();
      await server.stop();
    }
  } finally {
    if (!flags.dataDir) await rm(dataDir, { recursive: true, force: true });
  }
}

function introduce({ tradeDate, assets, managers }: Scenario, { scenario, seed, sealed }: DemoFlags): string {
  const nav = managers.reduce((total, manager) => total + manager.nav, 0);
  const day = scenario ? tradeDate : `A synthetic market (seed ${seed})`;
  const secrecy = sealed ? '\nIt is sealed: the service sees sums of lists, and never a list.' : '';
  const forced = scenario
    ? ''
    : `\nThe sleeve "${managers[0].name}" must trade whatever the price, and the others have optimisers.`;
  return `${day}: ${assets.length} assets, ${managers.length} managers, ${dollars(nav)} in all.${forced}${secrecy}\n`;
}

function describeManagers({ managers }: Scenario, results: ManagerResult[]): string {
  const rows = managers.map(({ name, nav }, i) => {
    const { alone, together } = results[i].expectedCost ?? { alone: 0, together: 0 };
    return [name, dollars(nav), basisPoints(alone), basisPoints(together)];
  });
  return table(['What each manager is told', 'NAV', 'If alone in the market', 'Together'], rows);
}
