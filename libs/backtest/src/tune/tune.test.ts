import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { range, sum } from '../numbers';
import { randomStream } from '../random';
import { setupOf } from '../setup';
import { noiseAlphas, smallHistory } from '../testing/fixtures';
import { ratioInterval } from './intervals';
import { search, searchBudget } from './search';
import { runTune, verdictOn } from './tune';

describe('the search', () => {
  const grid = resolveConfig().tune;
  const hill = (top) => (at) =>
    Promise.resolve(
      at.rounds === 0
        ? -Math.abs(at.costWeight - 0.22)
        : -sum(Object.keys(top).map((key) => Math.log(at[key] / top[key]) ** 2)),
    );

  it.each([
    { costWeight: 0.5, rho: 10, rounds: 1 },
    { costWeight: 0.22, rho: 30, rounds: 2 },
    { costWeight: 0.15, rho: 3, rounds: 3 },
  ])('climbs to %j within its budget', async (top) => {
    const { alone, together, trials } = await search(grid, hill(top));
    expect(alone).toMatchObject({ costWeight: 0.22, rounds: 0 });
    expect(together).toMatchObject(top);
    expect(sum(trials.map(({ rounds }) => 1 + rounds))).toBeLessThanOrEqual(searchBudget(grid));
  });
});

describe('the intervals', () => {
  const random = randomStream(1, 'test');
  const draw = (mean, deviation) => Float64Array.from(range(1008), () => mean + deviation * random.normal());

  it('are as wide as theory says: ±1.96 / √years', () => {
    const widths = range(20)
      .map(() => ratioInterval([draw(0.0004, 0.01)]))
      .map(({ low, high }) => high - low);
    expect(sum(widths) / 20 / (2 * 0.98)).toBeCloseTo(0.95, 1);
  });

  it('find a small steady gain by pairing the days', () => {
    const baseline = range(3).map(() => draw(0.0004, 0.01));
    const gain = draw(0.0001, 0.0002);
    const { value, low, high } = ratioInterval(
      baseline.map((returns) => returns.map((r, t) => r + gain[t])),
      baseline,
    );
    expect(value).toBeCloseTo((0.0001 / 0.01) * Math.sqrt(252), 1);
    expect(low).toBeGreaterThan(0.1);
    expect(high).toBeLessThan(0.22);
  });
});

it.each([
  [{ value: 0.2, low: 0.1, high: 0.3 }, true, 'The rounds beat managers alone'],
  [{ value: 0.05, low: -0.1, high: 0.2 }, false, 'The rounds do not clearly beat managers alone'],
  [{ value: -0.2, low: -0.3, high: -0.1 }, false, 'The rounds do not beat managers alone'],
])('judges a lead of %j', (ahead, beatsAlone, words) => {
  expect(verdictOn(ahead, 0.3)).toEqual({ beatsAlone, verdict: expect.stringContaining(words) });
});

describe('tuning', () => {
  const tune = { seeds: 2, costWeights: [0.15, 0.5], rhos: 10, rounds: [1, 2] };

  it('chooses without seeing the held-out days, and names the settle rule', async () => {
    const config = resolveConfig({ data: '.', ownAlphas: { folder: '.' }, settle: 'best', tune });
    const tuneOn = async (history) =>
      (await runTune(setupOf(config, history, [noiseAlphas('a', history), noiseAlphas('b', history)]), { threads: 1 }))
        .summary;
    const [history, changed] = [smallHistory(10, 41), smallHistory(10, 41)];
    for (const close of changed.close) close.subarray(42 + 25).reverse();
    const [before, after] = [await tuneOn(history), await tuneOn(changed)];

    expect([before.training, before.heldOut]).toMatchObject([
      { days: 24, seeds: [1, 2] },
      { days: 16, seeds: [3, 4] },
    ]);
    expect(after.trials).toEqual(before.trials);
    expect(after.rows[0].return).not.toBe(before.rows[0].return);
    expect(before.rows.map(({ name, settle }) => `${name} ${settle}`)).toEqual([
      'recommended best',
      'paper last',
      'alone best',
    ]);
    expect(before.rows[2].recommendedAhead.value).toBeCloseTo(
      before.rows[0].returnOverVolatility - before.rows[2].returnOverVolatility,
      9,
    );
  });

  it('refuses a period that cannot be split', () => {
    expect(() => runTune(setupOf(resolveConfig(), smallHistory(3, 15)))).toThrow(/too short to tune on/);
  });
});
