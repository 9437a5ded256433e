import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { problem } from '@netround/contract';
import { call, useService } from '../../testing/service';

const service = useService();

it('refuses a URL that is too long with a problem document', async () => {
  const { status, headers, body } = await call(service.operator, 'GET', `/v1/firms?cursor=${'a'.repeat(20_000)}`);
  expect([status, headers.get('content-type')]).toEqual([431, 'application/problem+json']);
  expect(problem.parse(body)).toMatchObject({ status: 431, code: 'headers_too_large' });
});

it('refuses what is not HTTP with a problem document', async () => {
  const { hostname, port } = new URL(service.url);
  const [head, body] = (await text(connect(Number(port), hostname).end('hello\r\n\r\n'))).split('\r\n\r\n');
  expect(head).toMatch(/^HTTP\/1.1 400 /);
  expect(problem.parse(JSON.parse(body))).toMatchObject({ code: 'invalid_request' });
});
