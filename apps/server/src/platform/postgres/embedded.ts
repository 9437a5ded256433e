import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { Cluster } from './cluster';

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

/** Every process that uses the embedded database holds this advisory lock, shared. */
const USERS_LOCK = 0x6e72_0001;
const POLL_MS = 25;
const START_TIMEOUT_MS = 120_000;

/**
 * Starts the PostgreSQL under a data directory, creating it if need be. One that already runs there, for another
 * netround process or left by a killed one, is used as it is. The last process to leave stops it.
 */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(dataDir);
  try {
    const { url, client } = (await joinRunning(cluster)) ?? (await startNew(cluster));
    await client.query('SELECT pg_advisory_lock_shared($1)', [USERS_LOCK]);
    return { url, stop: () => leave(cluster, client) };
  } catch (error) {
    await cluster.releaseBinaries();
    throw error;
  }
}

interface Session {
  readonly url: string;
  readonly client: pg.Client;
}

async function joinRunning(cluster: Cluster): Promise<Session | undefined> {
  const postmaster = await cluster.postmaster();
  if (!postmaster) return undefined;
  // A server that answers, but not yet or no longer with a session, is recovering or stopping. Any other failure
  // means that the lock file is stale, which PostgreSQL sorts out by itself.
  return connectWhile(postmaster.url, (error) => error instanceof pg.DatabaseError && error.code === '57P03');
}

async function startNew(cluster: Cluster): Promise<Session> {
  const { server, url } = await cluster.start();
  const session = await connectWhile(url, () => server.exitCode === null && server.signalCode === null);
  if (session) return session;
  server.kill('SIGINT');
  throw await cluster.failure('The embedded database did not start');
}

async function connectWhile(url: string, mayYetSucceed: (error: unknown) => boolean): Promise<Session | undefined> {
  for (const end = Date.now() + START_TIMEOUT_MS; Date.now() < end; await sleep(POLL_MS)) {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    client.on('error', () => undefined);
    try {
      await client.connect();
      return { url, client };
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
