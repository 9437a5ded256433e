import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** The setting by which a service may call a receiver. */
export const ALLOW_LOOPBACK = { NETROUND_WEBHOOK_NETWORKS: '127.0.0.1' };

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** A webhook's other end, on loopback, for one test. It answers with `status`, unless `answer` is given. */
export async function startReceiver(answer?: (response: ServerResponse, request: Received) => unknown) {
  const server = createServer(async (request, response) => {
    const received = { path: request.url!, headers: request.headers as Received['headers'], body: await text(request) };
    receiver.requests.push(received);
    if (answer) await answer(response, received);
    else response.writeHead(receiver.status).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const receiver = {
    port,
    url: `http://127.0.0.1:${port}/hook`,
    status: 204,
    requests: [] as Received[],
    payloads: () => receiver.requests.map(({ body }) => JSON.parse(body)),
  };
  onTestFinished(() => server.close().closeAllConnections());
  return receiver;
}
