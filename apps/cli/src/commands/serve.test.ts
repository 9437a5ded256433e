import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { netround, scratchFolder } from '../testing/cli';

it.each([
  [{ NETROUND_OPERATOR_KEY: 'short' }, 'NETROUND_OPERATOR_KEY: must have 32 characters'],
  [{ DATABASE_URL: 'mysql://localhost' }, 'DATABASE_URL: must be a URL'],
])('does not start with the bad setting %j', async (env, message) => {
  const { code, stderr } = await netround(['serve', '--data-dir', await scratchFolder()], env);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});

it('says what is wrong with a data directory', async () => {
  const folder = await scratchFolder();
  await writeFile(join(folder, 'file'), '');
  const [served, saved] = await Promise.all([
    netround(['serve', '--data-dir', join(folder, 'file', 'data')]),
    netround(['backup', join(folder, 'a.backup'), '--data-dir', join(folder, 'misspelt')]),
  ]);
  expect(served).toMatchObject({ code: 1, stderr: expect.stringMatching(/Cannot write to the data.*is a file/) });
  expect(saved).toMatchObject({ code: 1, stderr: expect.stringContaining('There is no database under') });
  expect(existsSync(join(folder, 'misspelt'))).toBe(false);
});
