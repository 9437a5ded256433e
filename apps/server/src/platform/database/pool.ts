import pg from 'pg';
import type { Log } from '../log';

type Callback = Parameters<pg.Pool['connect']>[0];

/** The connections that Prisma and plain SQL share. */
export class Pool extends pg.Pool {
  constructor(
    connectionString: string,
    log: Log,
    /** Told of each connection that is taken for a transaction, in the async context of whoever began it. */
    private readonly onTaken: (connection: pg.PoolClient) => void,
  ) {
    // The embedded database may stop before the pool's last goodbyes reach it.
    const lost = (err: Error): void => void (this.ending || log.warn({ err }, 'database connection lost'));
    super({
      connectionString,
      max: 10,
      connectionTimeoutMillis: 30_000,
      application_name: 'netround',
      keepAlive: true,
      // A process that hangs in a transaction must not keep its firm locked.
      idle_in_transaction_session_timeout: 60_000,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its type says
      async onConnect(connection) {
        // An error with no listener ends the process, and Prisma listens only a moment after it gets a connection.
        connection.on('error', lost);
        // Prisma writes and reads times as if every session were in UTC.
        await connection.query(`SET TIME ZONE 'UTC'`);
      },
    });
    this.on('error', () => undefined);
  }

  /** A single query asks with a callback, and a transaction without. */
  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Callback): void;
  override connect(callback?: Callback): Promise<pg.PoolClient> | void {
    if (callback) return super.connect(callback);
    return super.connect().then((connection) => {
      this.onTaken(connection);
      return connection;
    });
  }
}
