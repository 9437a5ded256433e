import { randomUUID } from 'node:crypto';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Logger } from 'pino';
import type { Config } from '../config';
import { Problem } from '../problem';
import { sendProblem } from './problem.filter';
import { acceptFiles } from './upload';

const MAX_BODY_BYTES = 16 * 1024 * 1024;

export function createAdapter(config: Config, log: Logger): FastifyAdapter {
  const adapter = new FastifyAdapter({
    loggerInstance: log,
    bodyLimit: MAX_BODY_BYTES,
    genReqId: () => randomUUID(),
    logController: new LogController({ disableRequestLogging: true }),
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(reply, error),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  acceptJson(fastify);
  acceptFiles(fastify);

  fastify.addHook('onRequest', (request, reply, done) => {
    reply.headers({ 'x-request-id': request.id, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
    const isServed = config.flags.role !== 'worker' || request.url.startsWith('/health/');
    if (isServed) done();
    else sendProblem(reply, new Problem('not_found', 'This process is a worker. It serves only /health.'));
  });
  // The route's pattern and not its URL: nothing that a caller wrote reaches the log.
  fastify.addHook('onResponse', ({ method, routeOptions, log }, { statusCode, elapsedTime }, done) => {
    const route = routeOptions.url;
    const level = route?.startsWith('/health') ? 'debug' : 'info';
    log[level]({ method, route, status: statusCode, ms: Math.round(elapsedTime) }, 'request');
    done();
  });
  return adapter;
}

/** Many clients send the JSON type on a POST without a body, which Fastify's own parser refuses. */
function acceptJson(fastify: FastifyInstance): void {
  const strict = fastify.getDefaultJsonParser('error', 'error');
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('application/json', { parseAs: 'string' }, (request, body: string, done) => {
    if (body.trim() === '') return done(null, undefined);
    void strict(request, body, (error, value) =>
      done(error && new Problem('invalid_request', `The body is not valid JSON${syntaxFault(body)}.`), value),
    );
  });
}

/** NaN and Infinity are what an optimiser's failure looks like when Python writes it. */
function syntaxFault(body: string): string {
  const notFinite = /"([^"]{1,40})"\s*:\s*(NaN|-?Infinity)/.exec(body);
  if (!notFinite) return '';
  const row = body.slice(body.lastIndexOf('{', notFinite.index), body.indexOf('}', notFinite.index));
  const symbol = /"symbol"\s*:\s*"([^"]{1,40})"/.exec(row)?.[1];
  return `: ${notFinite[1]}${symbol ? ` of ${symbol}` : ''} is ${notFinite[2]}, and must be a finite number`;
}
