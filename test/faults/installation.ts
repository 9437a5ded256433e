import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { vi } from 'vitest';
import { launch } from '../../apps/cli/src/testing/cli';
import { Cluster } from '../../apps/server/src/platform/postgres/cluster';
import { freePort } from '../../apps/server/src/platform/postgres/free-port';
import { OPERATOR_KEY, sql } from '../../apps/server/src/testing/service';
import { startRedis } from '../redis/redis';

const PATIENCE = { timeout: 120_000, interval: 50 };

/** One process of the service, started again whenever it ends, as systemd or Kubernetes would. */
function supervise(role: string, port: number, env: Record<string, string>) {
  let current: ReturnType<typeof launch>;
  let isWanted = true;
  /** What it last wrote, each time that it ended by itself after it had been ready. */
  const crashes: string[] = [];
  const isReady = () => !current.child.killed && current.output.stderr.includes('is ready at');

  const loop = (async () => {
    while (isWanted) {
      current = launch(['serve', '--role', role, '--port', `${port}`], env);
      const { stderr } = await current.ended;
      if (isReady()) crashes.push(stderr.slice(-3000));
    }
  })();

  return {
    port,
    crashes,
    ready: () =>
      vi.waitUntil(isReady, PATIENCE).catch(() => {
        throw new Error(`The ${role} did not come back. It wrote: ${current.output.stderr.slice(-3000)}`);
      }),
    kill: () => void current.child.kill('SIGKILL'),
    async stop() {
      isWanted = false;
      this.kill();
      await loop;
    },
  };
}

async function startPostgres(folder: string) {
  const [cluster, port] = [new Cluster(folder), await freePort()];
  let running: Awaited<ReturnType<Cluster['start']>>;
  const isAlive = () => running.server.exitCode === null && running.server.signalCode === null;

  // After a SIGKILL it refuses to start until the last of its old processes has gone.
  const start = () =>
    vi.waitFor(async () => {
      if (!running || !isAlive()) running = await cluster.start(port);
      await sql(running.url, 'SELECT 1');
    }, PATIENCE);
  const end = async (signal: NodeJS.Signals) => {
    if (isAlive() && running.server.kill(signal)) await once(running.server, 'exit');
  };

  await cluster.prepare();
  await start();
  return { url: running!.url, start, end, stop: () => end('SIGINT').then(() => cluster.releaseBinaries()) };
}

/** Two API processes and two workers, on a PostgreSQL and a Redis of their own, and all that can be done to them. */
export async function startInstallation(folder: string, atEnd: (stop: () => unknown) => void) {
  const postgres = await startPostgres(folder);
  atEnd(postgres.stop);
  let redis = await startRedis();
  atEnd(() => redis.stop());

  const env = {
    DATABASE_URL: postgres.url,
    REDIS_URL: redis.url,
    NETROUND_OPERATOR_KEY: OPERATOR_KEY,
    NETROUND_LOG_LEVEL: 'error',
  };
  const processes: Record<string, ReturnType<typeof supervise>> = {};
  for (const name of ['api 1', 'api 2', 'worker 1', 'worker 2']) {
    processes[name] = supervise(name.split(' ')[0], await freePort(), env);
    atEnd(() => processes[name].stop());
  }
  const all = Object.values(processes);
  const ready = () => Promise.all(all.map((process) => process.ready()));
  await ready();

  const restartPostgres = (signal: NodeJS.Signals) => async (downMs: number) => {
    await postgres.end(signal);
    await sleep(downMs);
    await postgres.start();
  };
  const faults: Record<string, (downMs: number) => Promise<unknown>> = {
    ...Object.fromEntries(
      Object.entries(processes).map(([name, { ready, kill }]) => [`kill ${name}`, () => ready().then(kill)]),
    ),
    'restart PostgreSQL': restartPostgres('SIGINT'),
    'kill PostgreSQL': restartPostgres('SIGKILL'),
    async 'empty Redis'() {
      const client = new Redis(redis.url);
      await client.flushall().finally(() => client.disconnect());
    },
    async 'restart Redis empty'(downMs) {
      await redis.stop();
      await sleep(downMs);
      redis = await startRedis(redis.port);
    },
  };

  return {
    apiPorts: [processes['api 1'].port, processes['api 2'].port],
    faults,
    ready,
    crashes: () => all.flatMap((process) => process.crashes),
    sql: (text: string) => sql(postgres.url, text),
  };
}
