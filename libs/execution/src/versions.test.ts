import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deskOf } from './testing/desk';

const idOf = (version: number) => `0001aaaa.65000001.01.0${version}`;

/** As the table reader gives them: each refers to the last earlier version in its file, or else to the first. */
const fileOf = (versions: number[]) =>
  versions.map((version, i) => ({
    ...{ executionId: idOf(version), symbol: 'AAA', quantity: 100 * version, price: 50 },
    ...(version > 1 && { corrects: idOf(versions[i - 1] ?? 1), inferred: i === 0 }),
  }));

it('books the newest version of an execution alone, whichever versions each file holds', () => {
  const files = fc.array(fc.subarray([1, 2, 3, 4], { minLength: 1 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(files, (sent) => {
    const desk = deskOf([{ id: 'A', symbol: 'AAA', side: 'buy', quantity: 1000 }]);
    sent.forEach((versions, i) => {
      const newest = Math.max(...sent.slice(0, i + 1).flat());
      expect(desk.report(fileOf(versions))).toMatchObject({ filled: { A: 100 * newest }, faults: [] });
    });
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
