import { spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { freePort } from '../../apps/server/src/platform/postgres/free-port';

/** A Redis of the check's own on loopback. It saves nothing, so one started again on the same port is empty. */
export async function startRedis(port?: number) {
  port ??= await freePort();
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], { cwd: tmpdir() });
  const exited = new Promise((resolve) => child.once('close', resolve));
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (line) => String(line).includes('Ready to accept connections') && resolve(line));
    child.once('error', (cause) => reject(new Error('This check needs redis-server on the PATH.', { cause })));
    child.once('exit', () => reject(new Error('redis-server stopped before it was ready.')));
  });
  const stop = async () => {
    child.kill();
    await exited;
  };
  return { port, url: `redis://127.0.0.1:${port}`, stop };
}
