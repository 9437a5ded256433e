import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Table from 'cli-table3';
import { joinRebalance, NetroundClient, type Strategy } from '@netround/client';
import { startServer } from '@netround/server';
import { cpuMilliseconds, median } from '../measure';

const [MANAGERS, ASSETS, ROUNDS, REPEATS] = [10, 500, 10, 5];

const assets = Array.from({ length: ASSETS }, (_, j) => ({
  symbol: `S${j}`,
  price: 50,
  spread: 0.0005,
  dailyVolatility: 0.02,
  dollarVolume: 1e8,
}));

/** A manager with every asset in its list, whose answer has a closed form and so takes no time to solve. */
function strategyOf(seat: number): Strategy {
  const wish = assets.map((_, j) => 0.002 * Math.sin(seat + j * j));
  return ({ adjustments }) => ({
    unit: 'weight',
    trades: assets.map(({ symbol }, j) => {
      const { premium = 0, stiffness = 0, anchor = 0 } = adjustments[j] ?? {};
      return { symbol, amount: (wish[j] - premium + stiffness * anchor) / (1 + stiffness) };
    }),
  });
}

/** The milliseconds from the opening of each round to that of the next, as the service recorded them. */
async function roundTimes(admin: NetroundClient, managers: NetroundClient[], sealed: boolean): Promise<number[]> {
  const day = { tradeDate: '2026-03-02', assets, rounds: ROUNDS + 1, maxRounds: ROUNDS + 1, sealed };
  const { id } = await admin.openRebalance(day);
  await Promise.all(managers.map((client, seat) => joinRebalance(client, id, strategyOf(seat))));
  const { rounds } = await admin.rounds(id);
  if (rounds.some(({ answered }) => answered.length < MANAGERS)) throw new Error('A manager missed a round.');
  const opened = rounds.slice(1).map(({ openedAt }) => Date.parse(openedAt));
  return opened.slice(1).map((at, k) => at - opened[k]);
}

/** Open and sealed rebalances by turns, through the real server, database and queue. The first of each warms up. */
async function compare(operator: NetroundClient): Promise<void> {
  const admin = operator.withKey((await operator.createFirm({ name: 'Benchmark' })).apiKey);
  const managers: NetroundClient[] = [];
  for (let i = 0; i < MANAGERS; i++) {
    managers.push(admin.withKey((await admin.createManager({ name: `pm-${i}`, nav: 1e7 })).apiKey));
  }
  const times = { open: [] as number[], sealed: [] as number[] };
  const work = { open: 0, sealed: 0 };
  for (let repeat = 0; repeat <= REPEATS; repeat++) {
    for (const kind of ['open', 'sealed'] as const) {
      const rebalance = () => roundTimes(admin, managers, kind === 'sealed');
      if (repeat === 0) await rebalance();
      else work[kind] += await cpuMilliseconds(async () => times[kind].push(...(await rebalance())));
    }
  }

  const table = new Table({ head: ['Round', 'Median', 'Fastest', 'Slowest'], style: { head: [], border: [] } });
  for (const [kind, all] of Object.entries(times)) {
    table.push([kind, ...[median(all), Math.min(...all), Math.max(...all)].map((ms) => `${ms.toFixed(0)} ms`)]);
  }
  console.log(`${MANAGERS} managers, ${ASSETS} assets, ${times.open.length} rounds of each kind, all in one process`);
  console.log(table.toString());
  const ratio = median(times.sealed) / median(times.open);
  console.log(`A sealed round takes ${ratio.toFixed(1)} times as long as an open one. The target is 5 or less.`);
  const effort = (work.sealed / work.open).toFixed(1);
  console.log(`A whole sealed rebalance takes ${effort} times the processor time, PostgreSQL's aside.`);
}

export async function run(): Promise<void> {
  const dataDir = await mkdtemp(join(tmpdir(), 'netround-bench-'));
  const apiKey = randomBytes(24).toString('hex');
  const env = { NETROUND_OPERATOR_KEY: apiKey, NETROUND_LOG_LEVEL: 'warn' };
  try {
    const server = await startServer({ host: '127.0.0.1', port: 0, role: 'all', dataDir, env });
    const operator = new NetroundClient({ url: server.url, apiKey, stateDir: join(dataDir, 'managers') });
    await compare(operator).finally(() => server.stop());
  } finally {
    await rm(dataDir, { recursive: true, force: true });
  }
}
