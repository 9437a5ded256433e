import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Setup } from '../setup';

/** Gives the result that was kept under `key`, or else computes and keeps it. */
export type Memory = <Result>(key: unknown, compute: () => Promise<Result>) => Promise<Result>;

/** Keeps each result in a file as it finishes, so that a study that was stopped goes on from there. */
export async function memoryIn(folder: string, { market, ownAlphas = [] }: Setup): Promise<Memory> {
  await mkdir(folder, { recursive: true });
  const data = createHash('sha256').update(JSON.stringify([market.dates, market.symbols]));
  for (const table of [market.returns, market.dollarVolume, market.spread, market.riskFreeRate, ...ownAlphas]) {
    data.update(table);
  }

  return async <Result>(key: unknown, compute: () => Promise<Result>) => {
    const file = join(folder, `${data.copy().update(JSON.stringify(key)).digest('hex').slice(0, 24)}.json`);
    const kept = await readFile(file, 'utf8')
      .then((text) => JSON.parse(text) as { result: Result })
      .catch(() => undefined);
    if (kept) return kept.result;
    const result = await compute();
    await writeFile(`${file}.part`, JSON.stringify({ key, result }));
    await rename(`${file}.part`, file);
    return result;
  };
}
