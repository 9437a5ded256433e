import { execFile } from 'node:child_process';
import { readFile, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { scratchFolder, serve } from '../../apps/cli/src/testing/cli';

/** Runs a guide's blocks against a new service, with `command` as `netround`. Returns the folder that they wrote to. */
export async function followGuide(guide: string, command: string) {
  const folder = await scratchFolder();
  const OPERATOR_KEY = 'the-operator-key-of-the-integration-guide';
  const { url } = await serve(['--data-dir', join(folder, 'data')], { NETROUND_OPERATOR_KEY: OPERATOR_KEY });
  await symlink(command, join(folder, 'netround'));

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
  return folder;
}
