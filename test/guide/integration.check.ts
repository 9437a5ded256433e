import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { NETROUND, netround } from '../../apps/cli/src/testing/cli';
import { followGuide } from './follow-guide';

it('runs every command of the integration guide', async () => {
  const folder = await followGuide(await readFile('docs/integration.md', 'utf8'), NETROUND);

  const log = (await readFile(join(folder, 'audit.jsonl'), 'utf8')).replace('"nav":20000000', '"nav":20000001');
  await writeFile(join(folder, 'altered.jsonl'), Buffer.from(`\ufeff${log}`, 'utf16le'));
  const { code, stderr } = await netround(['audit', 'verify', join(folder, 'altered.jsonl')]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('Entry 4 fails')]);
});
