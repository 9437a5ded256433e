import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { complete, figure, sees, useBrowser } from './browser';

const { visit } = useBrowser();

/** `script` gives it a terminal. */
function demoInTerminal() {
  const command = [process.execPath, 'dist/netround.js', 'demo'];
  const flags =
    process.platform === 'darwin'
      ? ['-q', '/dev/null', ...command]
      : ['-qec', `exec ${command.join(' ')}`, '/dev/null'];
  const child = spawn('script', flags);
  const exit = once(child, 'exit');
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const interrupt = async () => {
    if (child.exitCode === null) child.stdin.write('\x03');
    return (await exit)[0];
  };
  onTestFinished(interrupt);
  return { output: () => output, interrupt };
}

it('ends the demo with a link to a firm with a past, whose rebalance can be finished, and stops at Ctrl-C', async () => {
  const demo = demoInTerminal();
  await expect.poll(demo.output, { timeout: 200_000 }).toContain('Ctrl-C stops');
  const page = await visit(
    demo
      .output()
      .match(/http\S+/g)!
      .at(-1)!,
  );

  await sees(page, 'in 15 trade dates');
  await complete(page, 'Close round 3 now');
  await complete(page, 'Preview and release');
  await sees(figure(page, 'Realised cost'), /\d/);
  expect(await demo.interrupt()).toBe(0);
  await sees(page, 'The live connection is lost.');
});
