import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Wide enough for a UUID, a trace id or a load balancer's, and safe in a log line and a header. */
const SANE = /^[\w.:=+/@-]{1,128}$/;

/** The caller's own X-Request-Id, so that one id can be followed through several systems, or else a new one. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && SANE.test(given) ? given : randomUUID();
}
