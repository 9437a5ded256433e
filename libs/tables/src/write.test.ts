import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { readNavs, writeCsv } from '.';

it('keeps text from being a formula, and numbers as numbers', () => {
  const row = ['=1+1', '@SUM(A1)', '-2+3', ' =x', 'a,"b"\nc', -5, '-1250.50', NaN, null, false];
  expect(
    parse(
      writeCsv(
        row.map(() => 'h'),
        [row],
      ),
    )[1],
  ).toEqual(["'=1+1", "'@SUM(A1)", "'-2+3", "' =x", 'a,"b"\nc', '-5', '-1250.50', '', '', 'false']);
});

it('writes what the readers read back', () => {
  const file = writeCsv(
    ['name', 'nav'],
    [
      ['=cmd', 1],
      ['a;=b', 2],
    ],
  );
  expect(readNavs(Buffer.from(file)).navs.map((row) => row.name)).toEqual(['=cmd', 'a;=b']);
});
