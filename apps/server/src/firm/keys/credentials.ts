import type { IncomingHttpHeaders } from 'node:http';
import { parse, serialize } from 'cookie';
import type { FastifyReply } from 'fastify';

const COOKIE = 'netround_session';

export const bearerIn = ({ authorization }: IncomingHttpHeaders): string | undefined =>
  /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];

export const sessionTokenIn = ({ cookie }: IncomingHttpHeaders): string | undefined =>
  typeof cookie === 'string' ? parse(cookie)[COOKIE] : undefined;

/** The service itself speaks HTTP, so it learns from the page's origin whether a proxy in front of it speaks HTTPS. */
export function setSessionCookie(reply: FastifyReply, token: string, expires: Date): void {
  const secure = reply.request.headers.origin?.startsWith('https:');
  reply.header(
    'set-cookie',
    serialize(COOKIE, token, { path: '/', httpOnly: true, sameSite: 'strict', secure, expires }),
  );
}
