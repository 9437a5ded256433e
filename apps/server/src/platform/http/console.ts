import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import fastifyStatic from '@fastify/static';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { packagePath } from '../package';
import { Problem } from '../problem';
import { sendProblem } from './problem.filter';

const BUILD = packagePath('apps', 'console', 'dist');
const NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const page = (styles: string): string =>
  `${NOTHING}; script-src 'self'; style-src 'self' ${styles}; img-src 'self' data:; font-src 'self'; connect-src 'self'`;

/** Serves the console at `/`, and gives every answer a content security policy. The console's screens are in the fragment. */
export async function serveConsole(app: NestFastifyApplication): Promise<void> {
  const fastify = app.getHttpAdapter().getInstance();
  fastify.addHook('onRequest', ({ routeOptions }, reply, done) => {
    // Swagger UI styles its page inline.
    const policy = routeOptions.url?.startsWith('/docs') ? page("'unsafe-inline'") : NOTHING;
    reply.headers({ 'content-security-policy': policy, 'referrer-policy': 'same-origin' });
    done();
  });
  fastify.get('/', (_, reply) => sendPage(reply));
  // The names of these files hold a hash of their content.
  await fastify.register(fastifyStatic, {
    root: `${BUILD}/assets`,
    prefix: '/assets/',
    decorateReply: false,
    suppressWarning: true,
    immutable: true,
    maxAge: '1y',
  });
}

/** The component library writes a few style elements, which carry this answer's nonce. */
async function sendPage(reply: FastifyReply): Promise<FastifyReply> {
  const html = await readFile(`${BUILD}/index.html`, 'utf8').catch(() => undefined);
  if (html === undefined) {
    sendProblem(reply, new Problem('not_found', 'The console has not been built. Run "npm run build".'));
    return reply;
  }
  const nonce = randomBytes(16).toString('base64');
  return reply
    .header('content-security-policy', page(`'nonce-${nonce}'`))
    .type('text/html; charset=utf-8')
    .send(html.replace('STYLE_NONCE', nonce));
}
