import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Log } from '../log';
import { Cluster } from './cluster';

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

/** Every process that uses the embedded database holds this advisory lock, shared. */
const USERS_LOCK = 0x6e72_0001;
const POLL_MS = 25;
const START_TIMEOUT_MS = 120_000;
const LONGEST_PAUSE_MS = 5000;

interface Session {
  readonly url: string;
  readonly client: pg.Client;
  readonly ended: Promise<void>;
}

/**
 * Starts the PostgreSQL under a data directory, creating it if need be. One that already runs there, for another
 * netround process or left by a killed one, is used as it is. If it dies it is started again, at the same address.
 * The last process to leave stops it.
 */
export async function startEmbeddedPostgres(dataDir: string, log?: Log): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(dataDir);
  await cluster.prepare();
  let session = await enter(cluster);
  const { url } = session;
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));

  const keepAlive = async (): Promise<void> => {
    for (let pauseMs = POLL_MS; ;) {
      await Promise.race([session.ended, stopped]);
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
      if (signal.aborted) return;
      try {
        session = await enter(cluster, Number(new URL(url).port));
        pauseMs = POLL_MS;
        log?.warn('the embedded database was lost, and is back');
      } catch (err) {
        pauseMs = Math.min(4 * pauseMs, LONGEST_PAUSE_MS);
        log?.error({ err }, 'the embedded database is down');
      }
    }
  };
  const kept = keepAlive();

  return {
    url,
    async stop() {
      stopping.abort();
      await kept;
      await leave(cluster, session.client);
    },
  };
}

async function enter(cluster: Cluster, port?: number): Promise<Session> {
  try {
    const session = (await joinRunning(cluster)) ?? (await startNew(cluster, port));
    await session.client.query('SELECT pg_advisory_lock_shared($1)', [USERS_LOCK]);
    return session;
  } catch (error) {
    await cluster.releaseBinaries();
    throw error;
  }
}

async function joinRunning(cluster: Cluster): Promise<Session | undefined> {
  const postmaster = await cluster.postmaster();
  if (!postmaster) return undefined;
  // A server that answers, but not yet or no longer with a session, is recovering or stopping. Any other failure
  // means that the lock file is stale, which PostgreSQL sorts out by itself.
  return connectWhile(postmaster.url, (error) => error instanceof pg.DatabaseError && error.code === '57P03');
}

async function startNew(cluster: Cluster, port?: number): Promise<Session> {
  const { server, url } = await cluster.start(port);
  const session = await connectWhile(url, () => server.exitCode === null && server.signalCode === null);
  if (session) return session;
  server.kill('SIGINT');
  throw await cluster.failure('The embedded database did not start');
}

async function connectWhile(url: string, mayYetSucceed: (error: unknown) => boolean): Promise<Session | undefined> {
  for (const end = Date.now() + START_TIMEOUT_MS; Date.now() < end; await sleep(POLL_MS)) {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    const ended = new Promise<void>((resolve) => client.once('end', resolve));
    client.on('error', () => undefined);
    try {
      await client.connect();
      return { url, client, ended };
    } catch (error) {
      if (!mayYetSucceed(error)) break;
    }
  }
  return undefined;
}

async function leave(cluster: Cluster, client: pg.Client): Promise<void> {
  const isLast = await client
    .query<{ alone: boolean }>('SELECT pg_advisory_unlock_shared($1), pg_try_advisory_lock($1) AS alone', [USERS_LOCK])
    .then(({ rows }) => rows[0].alone)
    .catch(() => true);
  await client.end();
  if (!isLast) return;

  const postmaster = await cluster.postmaster();
  // SIGINT is PostgreSQL's fast shutdown. It removes its lock file last.
  if (postmaster && signal(postmaster.pid, 'SIGINT')) {
    while ((await cluster.postmaster()) && signal(postmaster.pid, 0)) await sleep(POLL_MS);
  }
  await cluster.releaseBinaries();
}

function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}
