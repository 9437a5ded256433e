import type { LoggerService } from '@nestjs/common';
import { destination, type DestinationStream, type Logger, pino } from 'pino';

/** The process's structured log. A line may carry ids, never a list, a signal or a key. */
export abstract class Log {
  abstract readonly info: Logger['info'];
  abstract readonly warn: Logger['warn'];
  abstract readonly error: Logger['error'];
}

export function createLog(level: string, stream: DestinationStream = destination(2)): Logger {
  return pino({ level, serializers: { err: describeError } }, stream);
}

/** Only these fields: a database error also carries the row that it refused. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    code: 'code' in error ? error.code : undefined,
    message: error.message,
    stack: error.stack,
  };
}

/** Nest's own messages. Its account of each module and route is detail. */
export const nestLogger = (log: Logger): LoggerService => ({
  log: (message: string) => log.debug(message),
  warn: (message: string) => log.warn(message),
  error: (error: unknown) => log.error({ err: error }, 'framework error'),
});
