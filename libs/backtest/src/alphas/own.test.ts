import { expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { setupOf } from '../setup';
import { noiseAlphas, smallHistory } from '../testing/fixtures';

const history = smallHistory(2, 20);
const configWith = (given = {}, ownAlphas = {}) =>
  resolveConfig({ data: '.', ownAlphas: { folder: 'alphas', ...ownAlphas }, ...given });

it('uses a row from its date on, until it is too old', () => {
  // Day 45 is Friday 6 March 2015.
  const dates = [history.dates[42], '2015-03-07', history.dates[51]];
  const own = { name: 'a', file: 'a.csv', dates, symbols: ['SYN002'], columns: [Float64Array.of(1, 3, NaN)] };
  const { ownAlphas, notes } = setupOf(configWith({}, { maxAge: 2, horizon: 4 }), history, [own]);

  expect([...ownAlphas[0].filter((_, cell) => cell % 2 === 1)]).toEqual([
    0.25, 0.25, 0.25, 0, 0.75, 0.75, 0.75, 0, 0, 0,
  ]);
  expect(notes).toContain(
    'a.csv has no row in the 2 trading days up to 3 of the trade dates. Its alphas are 0 on those.',
  );
});

it('takes NAVs from the config by name, and says which are drawn', () => {
  const config = configWith({ managers: [{ name: 'b', nav: 5e6 }] });
  const { specs, notes } = setupOf(config, history, [noiseAlphas('a', history), noiseAlphas('b', history)]);
  expect(specs.map(({ nav }) => nav)).toEqual([undefined, 5e6]);
  expect(notes).toContain('The config gives no nav for a, so it is drawn at random.');
});

it('refuses a manager who has no file, and files that share no dates', () => {
  const [a, b] = [noiseAlphas('a', history), noiseAlphas('b', history)];
  expect(() => setupOf(configWith({ managers: [{ name: 'c' }] }), history, [a, b])).toThrow(
    /manager c, but alphas has alphas for a, b/,
  );
  expect(() => setupOf(configWith(), history, [a, { ...b, dates: ['2019-01-02'] }])).toThrow(
    /a.csv ends on .* before b.csv starts/,
  );
});
