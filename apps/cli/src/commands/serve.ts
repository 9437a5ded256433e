import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import type { ServerFlags } from '@netround/server';
import { note } from '../output';
import { DATA_DIR, serverOptions, stopSignal, whenAborted } from '../serving';

/** A connection to a server that has hung, or one left by a start that failed half way, would keep the process alive. */
const exitSoon = (): void => void setTimeout(() => process.exit(), 500).unref();

export const serve = new Command('serve')
  .summary('run the service')
  .description(
    'Run the service. Without DATABASE_URL it runs its own PostgreSQL, and without REDIS_URL it queues there.',
  )
  .action(async (flags: ServerFlags) => {
    // On a large machine V8 lets garbage grow to four times the live heap before it collects any.
    setFlagsFromString('--heap-growing-percent=50');
    const stopping = stopSignal();
    const { startServer } = await import('@netround/server');
    const server = await startServer(flags).catch((error: unknown) => {
      exitSoon();
      throw error;
    });
    if (server.newOperatorKey) note(`The operator's key, shown only this once: ${server.newOperatorKey}`);
    note(`netround (${flags.role}) is ready at ${server.url}`);
    await whenAborted(stopping);
    await server.stop().finally(exitSoon);
  });
for (const option of serverOptions({ port: 8080, dataDir: DATA_DIR })) serve.addOption(option);
