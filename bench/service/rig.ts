import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { NetroundClient } from '@netround/client';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '../../apps/server/src/platform/postgres/embedded';
import { freePort } from '../../apps/server/src/platform/postgres/free-port';
import { send } from './http';

const OPERATOR_KEY = 'operator-key-for-the-benchmark-0123456789';

export interface Server {
  readonly url: string;
  /** The most memory that the process has held, in MB. Not a number outside Linux. */
  peakMegabytes(): Promise<number>;
  stop(): Promise<void>;
}

export interface Service extends Server {
  readonly operator: NetroundClient;
}

/** One embedded PostgreSQL with its default, durable settings, and the servers that run on it, each a process. */
export class Rig {
  private readonly servers: Server[] = [];
  private databases = 0;

  private constructor(
    private readonly folder: string,
    private readonly postgres: EmbeddedPostgres,
  ) {}

  /** Nothing outlives `work`, even on Ctrl-C. */
  static async use(work: (rig: Rig) => Promise<void>): Promise<void> {
    const folder = await mkdtemp(join(tmpdir(), 'netround-bench-'));
    const rig = new Rig(folder, await startEmbeddedPostgres(folder));
    const interrupt = (): void => void rig.stop().finally(() => process.exit(130));
    process.once('SIGINT', interrupt);
    await work(rig).finally(() => rig.stop());
    process.off('SIGINT', interrupt);
  }

  async sql<Row extends object>(text: string, url = this.postgres.url): Promise<Row[]> {
    const client = new pg.Client(url);
    await client.connect();
    return (await client.query<Row>(text).finally(() => client.end())).rows;
  }

  async newDatabase(): Promise<string> {
    const name = `bench_${++this.databases}`;
    await this.sql(`CREATE DATABASE ${name}`);
    return new URL(name, this.postgres.url).href;
  }

  /** `netround serve` with its defaults: one process for the API and the jobs, and BullMQ on PostgreSQL. */
  async service(databaseUrl?: string): Promise<Service> {
    const server = await this.start('dist/netround.js', ['serve', '--port'], databaseUrl);
    return { ...server, operator: new NetroundClient({ url: server.url, apiKey: OPERATOR_KEY, retries: 0 }) };
  }

  bare(): Promise<Server> {
    return this.start('.nx/bench/bare.js', []);
  }

  /** Node's flags pass on to the server, so `--cpu-prof` profiles it too. */
  private async start(script: string, args: string[], databaseUrl?: string): Promise<Server> {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const logFile = join(this.folder, `${port}.log`);
    const log = await open(logFile, 'a');
    const child = fork(script, [...args, String(port)], {
      env: { DATABASE_URL: databaseUrl ?? (await this.newDatabase()), NETROUND_OPERATOR_KEY: OPERATOR_KEY },
      stdio: ['ignore', log.fd, log.fd, 'ipc'],
    });
    const exited = once(child, 'exit');
    await log.close();

    const server: Server = {
      url,
      async peakMegabytes() {
        const status = await readFile(`/proc/${child.pid}/status`, 'utf8').catch(() => '');
        return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6;
      },
      async stop() {
        child.kill();
        await exited;
      },
    };
    this.servers.push(server);
    while (!(await send(server, 'GET', '/health/ready').catch(() => undefined))) {
      if (child.exitCode !== null) throw new Error(`${script} did not start: ${await readFile(logFile, 'utf8')}`);
      await sleep(50);
    }
    return server;
  }

  private async stop(): Promise<void> {
    await Promise.all(this.servers.map((server) => server.stop()));
    await this.postgres.stop();
    await rm(this.folder, { recursive: true, force: true });
  }
}
