import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export const NETROUND = fileURLToPath(new URL('../../../../dist/netround.js', import.meta.url));

/** Starts the built command. It sees none of the settings of whoever runs the tests. */
export function launch(args: string[], env: Record<string, string> = {}, command = NETROUND) {
  const child = spawn(process.execPath, [command, ...args], { env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

export const netround = (args: string[], env?: Record<string, string>, command?: string) =>
  launch(args, env, command).ended;

type Caller = { options: { url: string; apiKey: string } };

export const keyOf = ({ options }: Caller) => ({ NETROUND_URL: options.url, NETROUND_API_KEY: options.apiKey });

/** Runs a command with a client's key. */
export const runAs = (caller: Caller, ...args: string[]) => netround(args, keyOf(caller));

/** With these settings the command takes its pipes for a terminal. */
export const TERMINAL = { NODE_OPTIONS: '--import=data:text/javascript,process.stdin.isTTY=process.stderr.isTTY=true' };

/** `netround serve` on a free port, once it is ready. It is stopped when the test ends. */
export async function serve(args: string[], env?: Record<string, string>, command?: string) {
  const server = launch(['serve', '--port', '0', ...args], env, command);
  onTestFinished(async () => {
    server.child.kill();
    await server.ended;
  });
  const ready = () => /is ready at (\S+)/.exec(server.output.stderr)?.[1];
  await vi.waitUntil(() => ready() ?? server.child.exitCode !== null, 100_000);
  if (!ready()) throw new Error(server.output.stderr);
  return { ...server, url: ready()! };
}

/** A folder that only this user can enter, removed when the test ends. */
export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
