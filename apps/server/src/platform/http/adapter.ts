import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Logger } from 'pino';
import { decodeJson } from '@netround/contract';
import type { Config } from '../config';
import { isIn } from '../networks';
import { Problem } from '../problem';
import { answerClientError } from './client-error';
import type { CallerRequest } from './decorators';
import { sendProblem } from './problem.filter';
import { requestIdOf } from './request-id';
import { acceptFiles } from './upload';

/** For a request to arrive in full. A long poll's wait comes after, and does not count. */
const ARRIVAL_MS = 120_000;
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const WORKER_ROUTES = /^\/(health\/|metrics$)/;

export function createAdapter(config: Config, log: Logger): FastifyAdapter {
  const adapter = new FastifyAdapter({
    loggerInstance: log,
    bodyLimit: config.env.NETROUND_MAX_BODY_MB * 2 ** 20,
    requestTimeout: ARRIVAL_MS,
    // A request that slips in during a stop is answered like any other.
    return503OnClosing: false,
    trustProxy: (address: string) => isIn(address, config.env.NETROUND_TRUSTED_PROXIES),
    genReqId: requestIdOf,
    logController: new LogController({ disableRequestLogging: true }),
    clientErrorHandler: answerClientError,
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(reply, error),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  // A route keeps the handler that it was made under. Nest would set its own only after GraphQL has had the routes made.
  fastify.setErrorHandler((error, _request, reply) => sendProblem(reply, error));
  adapter.setErrorHandler = () => fastify;
  acceptJson(fastify);
  acceptFiles(fastify);

  fastify.addHook('onRequest', (request, reply, done) => {
    reply.headers({ 'x-request-id': request.id, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
    const isServed = config.flags.role !== 'worker' || WORKER_ROUTES.test(request.routeOptions.url ?? '');
    if (isServed) done();
    else sendProblem(reply, new Problem('not_found', 'This process is a worker. It serves only /health and /metrics.'));
  });
  fastify.addHook('onRequest', ({ is404, method: given, url }, reply, done) => {
    const allowed = is404 ? METHODS.filter((method) => fastify.findRoute({ method, url })) : [];
    if (allowed.length === 0) return done();
    reply.header('allow', allowed.join(', '));
    sendProblem(reply, new Problem('method_not_allowed', `This path takes ${allowed.join(', ')}, and not ${given}.`));
  });
  // The route's pattern and not its URL: of what a caller wrote, only its request id reaches the log.
  fastify.addHook('onResponse', (request: CallerRequest, { statusCode: status, elapsedTime }, done) => {
    const { method, caller, problem } = request;
    const route = request.routeOptions.url;
    const { firmId, keyId } = caller?.role === 'operator' ? {} : (caller ?? {});
    const level = WORKER_ROUTES.test(route ?? '') ? 'debug' : 'info';
    request.log[level]({ method, route, status, problem, ms: Math.round(elapsedTime), firmId, keyId }, 'request');
    done();
  });
  return adapter;
}

/** Fastify's own parser refuses a POST with the JSON type and no body, and the UTF-16 that PowerShell saves. */
function acceptJson(fastify: FastifyInstance): void {
  const strict = fastify.getDefaultJsonParser('error', 'error');
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request, bytes: Buffer, done) => {
    let body: string;
    try {
      body = decodeJson(bytes);
    } catch {
      return done(new Problem('invalid_request', 'The body is not UTF-8 or UTF-16 text. Send JSON as UTF-8.'));
    }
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
