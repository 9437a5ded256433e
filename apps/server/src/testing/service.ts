import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, inject } from 'vitest';
import { NetroundClient } from '@netround/client';
import { type ServerOptions, startServer } from '../server';

export const OPERATOR_KEY = 'operator-key-for-tests-0123456789abcdef';

export async function sql(databaseUrl: string, text: string, values?: unknown[]) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export async function newDatabase() {
  const url = new URL(inject('postgresUrl'));
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(url.href, `CREATE DATABASE ${name}`);
  url.pathname = name;
  return url.href;
}

interface Options {
  /** An existing database, for a second replica or a restart. */
  databaseUrl?: string;
  role?: ServerOptions['role'];
  port?: number;
  env?: Record<string, string>;
}

/** The real service in this process, on real PostgreSQL and BullMQ. */
export async function startService({ databaseUrl, role = 'all', port = 0, env }: Options = {}) {
  databaseUrl ??= await newDatabase();
  const logLines: string[] = [];
  const server = await startServer({
    host: '127.0.0.1',
    port,
    dataDir: '',
    role,
    env: { DATABASE_URL: databaseUrl, NETROUND_OPERATOR_KEY: OPERATOR_KEY, NETROUND_LOG_LEVEL: 'trace', ...env },
    logTo: { write: (line) => logLines.push(line) },
  });
  return {
    ...server,
    databaseUrl,
    logLines,
    operator: new NetroundClient({ url: server.url, apiKey: OPERATOR_KEY, retries: 0 }),
    sql: (text: string, values?: unknown[]) => sql(databaseUrl, text, values),
  };
}
export type Service = Awaited<ReturnType<typeof startService>>;

/** A service for the tests of one file. */
export function useService(options?: Options): Service {
  const service = {} as Service;
  beforeAll(async () => void Object.assign(service, await startService(options)));
  afterAll(() => service.stop());
  return service;
}

/** A request as an outside program would make it. A string or bytes go as they are. */
export async function call(as: NetroundClient, method: string, path: string, body?: unknown, headers = {}) {
  const isRaw = typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(as.options.url + path, {
    method,
    headers: {
      authorization: `Bearer ${as.options.apiKey}`,
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...headers,
    },
    body: isRaw ? body : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = /\/(problem\+)?json/.test(response.headers.get('content-type') ?? '') && text !== '';
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}

/** Every documented route, such as `GET /v1/keys/{id}`. */
export async function routesOf(service: Service): Promise<string[]> {
  const { body } = await call(service.operator, 'GET', '/openapi.json');
  return Object.entries(body.paths).flatMap(([path, methods]) =>
    Object.keys(methods as object).map((method) => `${method.toUpperCase()} ${path}`),
  );
}

/** Calls a route, with `values` for the parameters of its path. Any other is a random id. */
export function callRoute(as: NetroundClient, route: string, values: Record<string, unknown>, body?: unknown) {
  const [method, pattern] = route.split(' ');
  const path = pattern.replace(/{(\w+)}/g, (_, name) => String(values[name] ?? randomUUID()));
  return call(as, method, path, ['GET', 'DELETE'].includes(method) ? undefined : (body ?? {}));
}
