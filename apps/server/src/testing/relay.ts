import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A loopback relay to a test's database, so that the test can take the database away from one service. */
export async function relayTo(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = Number(url.port);
  const sockets = new Set<Socket>();
  const server = createServer((near) => {
    const far = connect(target, '127.0.0.1');
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) sockets.add(socket.on('error', () => [near, far].map((end) => end.destroy())));
  });
  const mend = (port = Number(url.port)) => once(server.listen(port, '127.0.0.1'), 'listening');
  const cut = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  await mend(0);
  url.port = String((server.address() as AddressInfo).port);
  onTestFinished(cut);
  return { url: url.href, cut, mend };
}
