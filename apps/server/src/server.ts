import type { AddressInfo, Socket } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { DestinationStream } from 'pino';
import 'reflect-metadata';
import { AppModule } from './app.module';
import { Authenticator } from './firm/keys/authenticator';
import { Config, readEnvironment, type ServerFlags } from './platform/config';
import { migrate } from './platform/database/migrate';
import { createAdapter } from './platform/http/adapter';
import { serveConsole } from './platform/http/console';
import { serveOpenApi } from './platform/http/openapi';
import { createLog, nestLogger } from './platform/log';
import { startEmbeddedPostgres } from './platform/postgres/embedded';
import { succeedsWithin } from './platform/within';

export interface ServerOptions extends ServerFlags {
  /** Default: the process's own. */
  readonly env?: NodeJS.ProcessEnv;
  /** Default: standard error. */
  readonly logTo?: DestinationStream;
}

export interface RunningServer {
  readonly url: string;
  readonly app: NestFastifyApplication;
  /** The operator's key, if this start made it. It cannot be read again. */
  readonly newOperatorKey?: string;
  /** Answers those who wait, finishes the requests and jobs under way, and then stops. */
  stop(): Promise<void>;
}

/** Starts the database if it is ours, migrates it, and serves. A start that fails leaves nothing running. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const env = readEnvironment(options.env ?? process.env);
  const log = createLog(env.NETROUND_LOG_LEVEL, options.logTo);
  for (const name of env.ignored) log.warn(`${name} is not a setting, and is ignored.`);
  const embedded = env.DATABASE_URL ? undefined : await startEmbeddedPostgres(options.dataDir, log);

  let app: NestFastifyApplication | undefined;
  const sockets = new Set<Socket>();
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> =>
    (stopped ??= Promise.resolve(app && drain(app, sockets)).finally(() => embedded?.stop()));

  try {
    const config = new Config(options, env, env.DATABASE_URL ?? embedded!.url);
    await migrate(config.databaseUrl);
    app = await NestFactory.create<NestFastifyApplication>(AppModule.with(config, log), createAdapter(config, log), {
      logger: nestLogger(log),
      bodyParser: false,
      abortOnError: false,
    });
    app
      .getHttpServer()
      .on('connection', (socket: Socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
    serveOpenApi(app);
    await serveConsole(app);
    const url = await listen(app, options);
    return { url, app, stop, newOperatorKey: await app.get(Authenticator).ensureOperatorKey() };
  } catch (error) {
    await stop().catch((err: unknown) => log.warn({ err }, 'could not stop after a failed start'));
    throw error;
  }
}

/** Requests under way get this long to finish, and everything else a little longer. */
const DRAIN_MS = 15_000;
const STOP_MS = 20_000;

/** A kept-alive connection would hold the server open after its last answer, and a stuck one for ever. */
async function drain(app: NestFastifyApplication, sockets: ReadonlySet<Socket>): Promise<void> {
  const http = app.getHttpServer();
  const drainEnds = Date.now() + DRAIN_MS;
  const sweep = setInterval(() => {
    http.closeIdleConnections();
    // Node counts neither a connection opened ahead of its first request as idle, nor a WebSocket as its own.
    for (const socket of sockets) if (socket.bytesRead === 0 || Date.now() >= drainEnds) socket.destroy();
  }, 50);
  const hasStopped = await succeedsWithin(STOP_MS, app.close());
  clearInterval(sweep);
  if (!hasStopped) throw new Error('Some work could not be finished before the stop. It resumes at the next start.');
}

async function listen(app: NestFastifyApplication, { host, port }: ServerFlags): Promise<string> {
  await app.listen(port, host).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${port} on ${host} is in use. Choose another with --port.`, { cause: error });
  });
  const bound = app.getHttpServer().address() as AddressInfo;
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${bound.port}`;
}
