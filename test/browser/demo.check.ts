import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { complete, expectAccessible, figure, press, sees, table, useBrowser } from './browser';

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

it('ends the demo with links to a firm with a past, whose rebalance waits for the visitor, and stops at Ctrl-C', async () => {
  const demo = demoInTerminal();
  await expect.poll(demo.output, { timeout: 200_000 }).toContain('Ctrl-C stops');
  const [manager, head] = await Promise.all(
    demo
      .output()
      .match(/http\S+/g)!
      .slice(-2)
      .map(visit),
  );

  await sees(head, 'in 15 trade dates');
  await sees(figure(head, 'Answered'), /^5of 6/);
  await expectAccessible(head, 'demo head');
  await sees(figure(manager, 'Your list'), 'Awaited');
  await expectAccessible(manager, 'demo manager');
  await press(manager, 'Start from your last list');
  await table(manager, 'Your lines').getByLabel('Shares').first().fill('2,500');
  await sees(manager, '1 changed, 7 the same');
  await sees(manager, 'It goes as flexible.');
  await expectAccessible(manager, 'demo list');
  await press(manager, 'Submit this list');
  await sees(manager, 'Your final list');
  await expectAccessible(manager, 'demo outcome');

  await complete(head, 'Preview and release');
  await sees(figure(head, 'Realised cost'), /\d/);
  await expectAccessible(head, 'demo released');
  expect(demo.output()).not.toMatch(/stumbled|warning/i);
  expect(await demo.interrupt()).toBe(0);
  await sees(head, 'The live connection is lost.');
});
