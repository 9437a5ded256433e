import { execFile } from 'node:child_process';
import { readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { NETROUND, netround, scratchFolder, serve } from '../../apps/cli/src/testing/cli';

it('runs every command of the integration guide', async () => {
  const folder = await scratchFolder();
  const OPERATOR_KEY = 'the-operator-key-of-the-integration-guide';
  const { url } = await serve(['--data-dir', join(folder, 'data')], { NETROUND_OPERATOR_KEY: OPERATOR_KEY });
  await symlink(NETROUND, join(folder, 'netround'));

  const guide = await readFile('docs/integration.md', 'utf8');
  const script = [...guide.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join('\n');
  const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', script], {
    cwd: folder,
    env: { PATH: `${folder}:${process.env.PATH}`, NETROUND_URL: url, OPERATOR_KEY },
  });

  const written = (name: string) => readFile(join(folder, name), 'utf8');
  expect(await written('basket.csv')).toMatch(/^BUY,3200,AAA,/m);
  expect((await written('orders.fix')).match(/35=D/g)).toHaveLength(3);
  expect(stdout).toContain('Repeated: 3');
  const { allocations } = JSON.parse(await written('allocations.json'));
  expect(allocations.map(({ manager, symbol, quantity, price }) => [manager, symbol, quantity, price]).sort()).toEqual([
    ['Momentum', 'AAA', -4000, 50.0275],
    ['Momentum', 'BBB', -500, 19.98],
    ['Value', 'AAA', 7200, 50.0275],
  ]);
  expect(stdout).toContain('The log is intact');

  const log = (await written('audit.jsonl')).replace('"nav":20000000', '"nav":20000001');
  await writeFile(join(folder, 'altered.jsonl'), Buffer.from(`\ufeff${log}`, 'utf16le'));
  const { code, stderr } = await netround(['audit', 'verify', join(folder, 'altered.jsonl')]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('Entry 4 fails')]);
});
