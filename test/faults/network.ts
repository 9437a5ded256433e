import { once } from 'node:events';
import { createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Dice } from './dice';

/**
 * A bad network with a load balancer in it. It sends each request to either API process, and again to the other if
 * that one dies. Some it holds up, some it delivers twice, at once or seconds later, and of some it loses the answer.
 */
export async function startNetwork(ports: number[], dice: Dice) {
  const counts = { requests: 0, delayed: 0, repeated: 0, answersLost: 0 };
  const copies: Promise<unknown>[] = [];

  const deliverTo = (port: number, { method, url: path, headers }: IncomingMessage, body: Buffer) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      request({ host: '127.0.0.1', port, method, path, headers }, resolve).on('error', reject).end(body);
    }).then(async (answer) => ({ status: answer.statusCode!, headers: answer.headers, body: await buffer(answer) }));

  function deliver(sent: IncomingMessage, body: Buffer) {
    const [first, second] = dice.shuffled(ports);
    return deliverTo(first, sent, body).catch(() => deliverTo(second, sent, body));
  }

  async function carry(sent: IncomingMessage) {
    const body = await buffer(sent);
    counts.requests++;
    if (sent.method !== 'GET' && dice.chance(0.25)) {
      counts.repeated++;
      const lag = dice.chance(0.5) ? 0 : dice.between(0, 3000);
      copies.push(sleep(lag).then(() => deliver(sent, body).catch(() => undefined)));
    }
    if (dice.chance(0.1)) {
      counts.delayed++;
      await sleep(dice.between(0, 400));
    }
    const answer = await deliver(sent, body);
    if (!dice.chance(0.05)) return answer;
    counts.answersLost++;
    throw new Error('The answer is lost.');
  }

  const server = createServer((sent, reply) =>
    carry(sent).then(
      ({ status, headers, body }) => reply.writeHead(status, headers).end(body),
      () => reply.destroy(),
    ),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    counts,
    /** Resolves once every copy that is on its way has been answered. */
    quiet: () => Promise.all(copies),
    stop: () => server.close().closeAllConnections(),
  };
}
