import { InvalidArgumentError, Option } from 'commander';
import { toCount } from './options';

function toPort(text: string): number {
  const port = toCount(text);
  if (port > 65_535) throw new InvalidArgumentError('It must be a port, 65535 or less.');
  return port;
}

export const DATA_DIR = '.netround';
export const dataDirOption = (): Option => new Option('--data-dir <dir>', 'where the embedded database lives');

/** The flags that `serve` and `demo` share. They differ in their defaults for the port and the data. */
export const serverOptions = (defaults: { port: number; dataDir?: string }): Option[] => [
  new Option('--host <address>', 'the address to listen on').default('127.0.0.1'),
  new Option('--port <number>', 'the port to listen on; 0 for any free one').argParser(toPort).default(defaults.port),
  dataDirOption().default(defaults.dataDir),
  new Option('--role <role>', 'what this process does').choices(['all', 'api', 'worker']).default('all'),
];

/** npm passes a terminal's Ctrl-C on to its child, which so gets it twice at once. */
const ECHO_MS = 1000;

/** Aborts on SIGTERM, Ctrl-C or a closed terminal, so that the caller can stop cleanly. A later Ctrl-C exits at once. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      firstAt ??= Date.now();
      if (name === 'SIGINT' && Date.now() - firstAt > ECHO_MS) process.exit(130);
      stop.abort(new Error(`Stopped by ${name}.`));
    });
  }
  return stop.signal;
}

export const whenAborted = (signal: AbortSignal): Promise<void> =>
  new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
